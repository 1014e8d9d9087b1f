splinecert_library(checker
  USES exact dimension
  SOURCES
    check.cpp
    completeness.cpp
    in_space.cpp
    incidence.cpp
    independence.cpp
    local_independence.cpp
    missing_spline.cpp
    naming.cpp
    nonnegativity.cpp
    overload.cpp
    rounded_unity.cpp
    unity.cpp)
