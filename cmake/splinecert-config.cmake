# Defines splinecert::splinecert. It is a static library, so its users link what it uses.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(pugixml)
find_dependency(TBB)
find_dependency(ZLIB)

find_library(GMP_LIBRARY gmp)
if(NOT GMP_LIBRARY)
  set(splinecert_FOUND FALSE)
  set(splinecert_NOT_FOUND_MESSAGE "splinecert needs GMP; install it, or set GMP_LIBRARY")
  return()
endif()
if(NOT TARGET splinecert::gmp)
  add_library(splinecert::gmp UNKNOWN IMPORTED)
  set_target_properties(splinecert::gmp PROPERTIES IMPORTED_LOCATION "${GMP_LIBRARY}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/splinecert-targets.cmake")
