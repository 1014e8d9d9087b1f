# Apart from the other tests, since only these have the public header on their path.
add_executable(splinecert_api_tests ../support/program.cpp)
splinecert_sources(splinecert_api_tests tests/api)
target_link_libraries(splinecert_api_tests PRIVATE
  splinecert::splinecert splinecert_cli GTest::gtest_main ${SPLINECERT_FMT})
target_compile_definitions(splinecert_api_tests PRIVATE
  SPLINECERT_CASES="${PROJECT_SOURCE_DIR}/cases")
target_compile_options(splinecert_api_tests PRIVATE -O1)
gtest_discover_tests(splinecert_api_tests DISCOVERY_MODE PRE_TEST)
