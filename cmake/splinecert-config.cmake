# Defines splinecert::splinecert. It is a static library, so its users link what it uses.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(pugixml)
find_dependency(TBB)
find_dependency(ZLIB)

foreach(splinecert_part gmp gmpxx)
  string(TOUPPER ${splinecert_part}_LIBRARY splinecert_variable)
  find_library(${splinecert_variable} ${splinecert_part})
  if(NOT ${splinecert_variable})
    set(splinecert_FOUND FALSE)
    set(splinecert_NOT_FOUND_MESSAGE
        "splinecert needs GMP with its C++ interface; install it, or set ${splinecert_variable}")
    return()
  endif()
  if(NOT TARGET splinecert::${splinecert_part})
    add_library(splinecert::${splinecert_part} UNKNOWN IMPORTED)
    set_target_properties(splinecert::${splinecert_part} PROPERTIES
                          IMPORTED_LOCATION "${${splinecert_variable}}")
  endif()
endforeach()

include("${CMAKE_CURRENT_LIST_DIR}/splinecert-targets.cmake")
