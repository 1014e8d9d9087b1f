cmake_minimum_required(VERSION 3.22)
project(splinecert VERSION 0.1.0 LANGUAGES CXX)

option(SPLINECERT_TESTS "Build the tests, where GoogleTest is installed" ON)
option(SPLINECERT_BINDINGS "Build the Python package, into python/ in the build folder" OFF)
option(SPLINECERT_MPI "Build splinecert-mpi, where MPI is installed" ON)
option(SPLINECERT_HDF5 "Read IFEM's results, where HDF5 is installed" ON)
option(SPLINECERT_UNITY "Compile several files at a time, which is much faster" ON)
option(SPLINECERT_WERROR "Treat compiler warnings as errors" OFF)
option(SPLINECERT_SANITIZE "Build under AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SPLINECERT_SANITIZE_THREADS "Build under ThreadSanitizer" OFF)
option(SPLINECERT_FUZZ "Build the fuzzers, under the sanitizers; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With this, ccache takes precompiled headers.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(cmake/compiler.cmake)

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_path(SPECTRA_INCLUDE Spectra/SymEigsSolver.h REQUIRED)

include(cmake/folders.cmake)

# docs/architecture.md says what each holds.
splinecert_library(base PRIVATE TBB::tbb)
if(SPLINECERT_SANITIZE_THREADS)
  # Unless oneTBB's atomics are inlined there, the linker takes the watched copies of other files.
  # The sanitizer then sees half of its synchronisation, and reports races that are none.
  set_source_files_properties(base/team.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_OPTIONS "-O2;-fno-sanitize=thread;-DSPLINECERT_SANITIZE_THREADS")
endif()
splinecert_library(exact USES base PRIVATE Boost::headers ${GMP_LIBRARY})
splinecert_library(constructions USES exact)
splinecert_library(dimension USES exact)
splinecert_library(checker USES dimension)
splinecert_library(analysis USES checker constructions LEVEL -O2 PRIVATE Eigen3::Eigen)
target_include_directories(splinecert_analysis SYSTEM PRIVATE ${SPECTRA_INCLUDE})
splinecert_library(adaptive USES analysis LEVEL -O2 PRIVATE Eigen3::Eigen)
add_subdirectory(formats)
splinecert_library(certificate USES formats LEVEL -O2)
add_subdirectory(verifier)
splinecert_library(operations USES certificate verifier LEVEL -O2)
add_subdirectory(api)

# A project that includes this one gets the library alone.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

find_package(CLI11 REQUIRED)
add_subdirectory(cli)
if(SPLINECERT_BINDINGS)
  add_subdirectory(api/python)
endif()

include(cmake/install.cmake)
include(cmake/debian.cmake)

if(SPLINECERT_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(SPLINECERT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
