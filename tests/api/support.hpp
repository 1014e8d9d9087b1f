#pragma once

#include <functional>
#include <splinecert/splinecert.hpp>

namespace splinecert::api {

inline std::string bundled(const std::string& name) { return SPLINECERT_CASES "/" + name; }

inline Input bundled_input(const std::string& name) { return Input::one_from_file(bundled(name)); }

inline Error error_from(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("nothing was thrown");
}

}  // namespace splinecert::api
