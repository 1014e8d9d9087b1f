splinecert_library(formats
  USES checker constructions
  PRIVATE pugixml::pugixml ZLIB::ZLIB
  SOURCES
    gismo.cpp
    gismo_boxes.cpp
    gismo_knots.cpp
    gotools.cpp
    input.cpp
    json.cpp
    json_field.cpp
    json_input.cpp
    lr_patch.cpp
    lrsplines.cpp
    notation.cpp
    report_json.cpp
    report_text.cpp
    rounding.cpp
    scanner.cpp
    text_file.cpp
    validation.cpp
    xml_document.cpp)
