# One archive holds all that the interface needs, so that no internal target is exported.
add_library(splinecert_api STATIC)
splinecert_sources(splinecert_api api EXCEPT "^api/(allocator|python)/" LEVEL -O2)
foreach(part base exact constructions dimension checker analysis adaptive formats
             certificate verifier operations)
  target_sources(splinecert_api PRIVATE $<TARGET_OBJECTS:splinecert_${part}>)
  add_dependencies(splinecert_api splinecert_${part})
endforeach()
target_include_directories(splinecert_api
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${PROJECT_SOURCE_DIR})
if(SPLINECERT_UNITY)
  target_precompile_headers(splinecert_api REUSE_FROM splinecert_headers)
endif()
target_compile_definitions(splinecert_api PRIVATE SPLINECERT_VERSION="${PROJECT_VERSION}")
target_compile_features(splinecert_api INTERFACE cxx_std_17)

# cmake/splinecert-config.cmake finds these again where the library is used.
target_link_libraries(splinecert_api PRIVATE
  ${SPLINECERT_FMT} pugixml::pugixml TBB::tbb ZLIB::ZLIB ${CMAKE_DL_LIBS}
  $<BUILD_INTERFACE:${GMPXX_LIBRARY}> $<INSTALL_INTERFACE:splinecert::gmpxx>
  $<BUILD_INTERFACE:${GMP_LIBRARY}> $<INSTALL_INTERFACE:splinecert::gmp>)

set_target_properties(splinecert_api PROPERTIES OUTPUT_NAME splinecert EXPORT_NAME splinecert)
add_library(splinecert::splinecert ALIAS splinecert_api)

add_library(splinecert_allocator STATIC allocator/allocator.cpp)
set_target_properties(splinecert_allocator PROPERTIES EXPORT_NAME allocator)
add_library(splinecert::allocator ALIAS splinecert_allocator)
if(SPLINECERT_SANITIZE OR SPLINECERT_SANITIZE_THREADS OR SPLINECERT_FUZZ)
  target_compile_definitions(splinecert_allocator PRIVATE SPLINECERT_HAS_OTHER_ALLOCATOR)
endif()
