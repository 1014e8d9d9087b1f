splinecert_library(studies
  USES checker constructions
  PRIVATE Eigen3::Eigen
  SOURCES
    conditioning.cpp
    examine.cpp
    quadrature.cpp
    sparsity.cpp)
