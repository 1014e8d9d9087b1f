if(SPLINECERT_HAS_LIBCXX AND EXISTS /usr/src/googletest)
  set(BUILD_GMOCK OFF CACHE BOOL "")
  set(INSTALL_GTEST OFF CACHE BOOL "")
  add_subdirectory(/usr/src/googletest googletest EXCLUDE_FROM_ALL)
  target_compile_options(gtest PRIVATE -w)
else()
  find_package(GTest)
endif()
if(NOT TARGET GTest::gtest_main)
  message(STATUS "The tests need GoogleTest; scripts/test installs it")
  return()
endif()

add_executable(splinecert_tests)
splinecert_sources(splinecert_tests tests EXCEPT "^tests/(api|fuzz)/" LEVEL -O1)
target_link_libraries(splinecert_tests PRIVATE
  $<IF:$<BOOL:${SPLINECERT_SANITIZE_THREADS}>,splinecert_formats,splinecert_cli>
  GTest::gtest_main Eigen3::Eigen Boost::headers ${SPLINECERT_FMT} ZLIB::ZLIB)
target_compile_definitions(splinecert_tests PRIVATE SPLINECERT_CASES="${PROJECT_SOURCE_DIR}/cases")
if(SPLINECERT_UNITY)
  target_precompile_headers(splinecert_tests PRIVATE
                            <gtest/gtest.h> <fmt/format.h> <algorithm> <filesystem> <random>)
endif()
if(SPLINECERT_SANITIZE_THREADS)
  # Only those in which threads meet.
  get_target_property(sources splinecert_tests SOURCES)
  list(FILTER sources INCLUDE REGEX "tests/(base/(context|parallel)|support/inputs)")
  set_target_properties(splinecert_tests PROPERTIES SOURCES "${sources}")
endif()

include(GoogleTest)
gtest_discover_tests(splinecert_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
add_subdirectory(api)

# The distribution's Python has the distribution's modules, so it goes before the PATH's.
find_program(SPLINECERT_PYTHON python3 HINTS /usr/bin)
if(SPLINECERT_PYTHON)
  file(GLOB process_tests CONFIGURE_DEPENDS process/test_*.py)
  foreach(file ${process_tests})
    cmake_path(GET file STEM name)
    add_test(NAME process.${name} COMMAND ${SPLINECERT_PYTHON} -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/process)
    set_tests_properties(process.${name} PROPERTIES ENVIRONMENT
      "SPLINECERT=$<TARGET_FILE:splinecert>;SPLINECERT_SANITIZED=$<BOOL:${SPLINECERT_SANITIZE}>")
  endforeach()
endif()

if(SPLINECERT_PYTHON AND SPLINECERT_BINDINGS)
  file(GLOB binding_tests CONFIGURE_DEPENDS bindings/test_*.py)
  foreach(file ${binding_tests})
    cmake_path(GET file STEM name)
    add_test(NAME bindings.${name} COMMAND ${SPLINECERT_PYTHON} -B -m unittest ${name}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/bindings)
    set_tests_properties(bindings.${name} PROPERTIES ENVIRONMENT
      "SPLINECERT=$<TARGET_FILE:splinecert>;PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/process")
  endforeach()
endif()
