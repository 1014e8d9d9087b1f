splinecert_library(cli
  USES certificate pictures verifier
  PRIVATE CLI11::CLI11
  SOURCES
    cases.cpp
    commands.cpp
    monitor.cpp
    plot_command.cpp
    program.cpp
    repair_command.cpp
    resources.cpp
    runner.cpp
    verify_command.cpp)
target_compile_definitions(splinecert_cli PRIVATE SPLINECERT_VERSION="${PROJECT_VERSION}")

add_executable(splinecert main.cpp)
target_link_libraries(splinecert PRIVATE splinecert_cli)
set_target_properties(splinecert PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
