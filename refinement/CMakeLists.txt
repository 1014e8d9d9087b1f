splinecert_library(refinement
  USES formats
  SOURCES
    catalogue.cpp
    cuts.cpp
    domains.cpp
    feasible.cpp
    keeping.cpp
    lr_history.cpp
    lr_strategies.cpp
    mark_text.cpp
    marks.cpp
    patch_strategies.cpp
    refine.cpp)
