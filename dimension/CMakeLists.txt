splinecert_library(dimension
  USES exact
  SOURCES
    bspline_form.cpp
    cone_space.cpp
    fitting_bsplines.cpp
    formula.cpp
    generic.cpp
    growth.cpp
    holes.cpp
    joints.cpp
    level_space.cpp
    maximal_walls.cpp
    membership.cpp
    segments.cpp
    space.cpp
    vertices.cpp
    wall_space.cpp)
