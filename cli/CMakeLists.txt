splinecert_library(cli USES operations LEVEL -Og PRIVATE CLI11::CLI11
                   EXCEPT main)
target_compile_definitions(splinecert_cli PRIVATE SPLINECERT_VERSION="${PROJECT_VERSION}")
set_source_files_properties(flags.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(splinecert main.cpp)
target_link_libraries(splinecert PRIVATE splinecert_cli splinecert::allocator)

if(SPLINECERT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(SPLINECERT_MPI AND MPI_CXX_FOUND)
  add_executable(splinecert-mpi process/mpi_main.cpp)
  target_link_libraries(splinecert-mpi PRIVATE splinecert_cli MPI::MPI_CXX)
  add_dependencies(splinecert splinecert-mpi)  # The two must be of one version.
elseif(SPLINECERT_MPI)
  message(STATUS "Without MPI, all work is done on one machine")
endif()
