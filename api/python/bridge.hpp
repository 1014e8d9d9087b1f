// The module `_native` hands the public C++ interface to the package, which makes Python of it.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <splinecert/splinecert.hpp>

namespace splinecert::api::python {

namespace py = pybind11;

/// A Control, as the package gives it: limits, seconds, threads, and a function or None.
using Settings =
    std::tuple<std::map<std::string, std::int64_t>, std::optional<double>, int, py::object>;

/// Does the work without the GIL, and cancels it if a signal's handler or the progress raises.
void run_interruptibly(const Settings& settings, const std::function<void(const Control&)>& work);

template <class Work>
[[nodiscard]] auto interruptibly(const Settings& settings, Work work) {
  std::optional<decltype(work(Control()))> result;
  run_interruptibly(settings, [&](const Control& control) { result.emplace(work(control)); });
  return std::move(result).value();  // NOLINT(bugprone-unchecked-optional-access): set, or thrown
}

/// Of dicts, lists, arrays and numbers of any kind. Throws Error, with a path that begins so.
[[nodiscard]] std::string json_text(py::handle value, const std::string& path);

/// A file's name need not be UTF-8.
[[nodiscard]] py::str python_text(std::string_view text);

void bind_input(py::module_& module);
void bind_basis(py::module_& module);

}  // namespace splinecert::api::python
