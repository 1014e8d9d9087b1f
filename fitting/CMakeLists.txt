splinecert_library(fitting
  USES pictures refinement
  PRIVATE Eigen3::Eigen
  SOURCES
    data_file.cpp
    error_map.cpp
    fit.cpp
    fit_report.cpp
    least_squares.cpp
    local_fit.cpp
    penalties.cpp
    sampler.cpp)
