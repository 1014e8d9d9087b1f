splinecert_library(constructions
  USES exact
  SOURCES
    box_mesh.cpp
    build.cpp
    given/listed.cpp
    hierarchical/bspline_levels.cpp
    hierarchical/generating_systems.cpp
    hierarchical/hierarchical_bsplines.cpp
    hierarchical/hierarchical_mesh.cpp
    hierarchical/hierarchy.cpp
    hierarchical/level_knots.cpp
    lr/lr_bsplines.cpp
    lr/lr_mesh.cpp)
