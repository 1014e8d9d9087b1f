splinecert_library(certificate
  USES formats
  SOURCES
    box_conditions.cpp
    box_statement.cpp
    certificate.cpp
    triangle_statement.cpp)
