# It links nothing else of splinecert, nor fmt.
add_library(splinecert_verifier STATIC)
splinecert_sources(splinecert_verifier verifier EXCEPT main LEVEL -O2)
target_include_directories(splinecert_verifier PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(splinecert_verifier PRIVATE
  nlohmann_json::nlohmann_json ${GMPXX_LIBRARY} ${GMP_LIBRARY})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
add_executable(splinecert-verify main.cpp)
target_link_libraries(splinecert-verify PRIVATE splinecert_verifier)
set_target_properties(splinecert-verify PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
