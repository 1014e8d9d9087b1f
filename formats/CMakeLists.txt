splinecert_library(formats
  USES studies
  PRIVATE pugixml::pugixml ZLIB::ZLIB
  SOURCES
    comparison.cpp
    gismo.cpp
    gismo_boxes.cpp
    gismo_knots.cpp
    gotools.cpp
    input.cpp
    json.cpp
    json_field.cpp
    json_input.cpp
    json_parts.cpp
    lr_patch.cpp
    lrsplines.cpp
    notation.cpp
    report_json.cpp
    report_text.cpp
    rounding.cpp
    scanner.cpp
    spline_json.cpp
    table.cpp
    text_file.cpp
    validation.cpp
    xml_document.cpp)
