splinecert_library(pictures
  USES formats
  SOURCES
    findings.cpp
    function_shapes.cpp
    mesh_layers.cpp
    page.cpp
    scene.cpp
    sheet.cpp
    svg.cpp
    tikz.cpp
    view.cpp)

file(READ page.css style)
file(READ page.js script)
file(READ page.html page)
string(CONFIGURE "${page}" page @ONLY)
configure_file(page_template.cpp.in page_template.cpp @ONLY)
target_sources(splinecert_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_template.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.css page.js page.html)
