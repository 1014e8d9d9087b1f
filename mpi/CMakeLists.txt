set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  message(STATUS "Without MPI, all work is done on one machine")
  return()
endif()

add_executable(splinecert-mpi main.cpp)
target_link_libraries(splinecert-mpi PRIVATE splinecert_cli MPI::MPI_CXX)
set_target_properties(splinecert-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# The two must be of one version.
add_dependencies(splinecert splinecert-mpi)
