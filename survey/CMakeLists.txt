splinecert_library(survey
  USES refinement
  SOURCES
    facts.cpp
    family.cpp
    study_file.cpp
    survey.cpp
    survey_report.cpp)
