# The package is put together in python/ of the build folder, from where it can be imported.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)  # It has the distribution's NumPy and SciPy.
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

set(package ${PROJECT_BINARY_DIR}/python/splinecert)
pybind11_add_module(splinecert_python NO_EXTRAS)
splinecert_sources(splinecert_python api/python LEVEL -O1)
target_include_directories(splinecert_python PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(splinecert_python PRIVATE splinecert::splinecert splinecert::allocator)
set_target_properties(splinecert_python PROPERTIES OUTPUT_NAME _native
                                                   LIBRARY_OUTPUT_DIRECTORY ${package})
if(NOT APPLE)
  # So that calls within the library are direct, and its operator new is no other module's.
  target_link_options(splinecert_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

file(GLOB modules CONFIGURE_DEPENDS splinecert/*.py splinecert/*.pyi splinecert/py.typed)
foreach(module ${modules})
  cmake_path(GET module FILENAME name)
  add_custom_command(OUTPUT ${package}/${name} DEPENDS ${module}
                     COMMAND ${CMAKE_COMMAND} -E copy ${module} ${package}/${name} COMMENT "")
  target_sources(splinecert_python PRIVATE ${package}/${name})
endforeach()
