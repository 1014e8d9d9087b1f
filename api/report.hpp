#pragma once

#include <splinecert/splinecert.hpp>

#include "formats/subject.hpp"
#include "studies/examine.hpp"

namespace splinecert::api {

struct Report::State {
  Subject subject;
  Examination found;
};

}  // namespace splinecert::api
