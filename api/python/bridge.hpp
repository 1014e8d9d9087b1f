// The module `_native` hands the public C++ interface to the package, which makes Python of it.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <splinecert/splinecert.hpp>

namespace splinecert::api::python {

namespace py = pybind11;

/// A Control, as the package gives it: limits, a deadline by `time.monotonic`, threads, and a
/// function or None.
using Settings =
    std::tuple<std::map<std::string, std::int64_t>, std::optional<double>, int, py::object>;

using Work = std::function<void(const Control&)>;

enum class Size : std::uint8_t {
  kMayBeSmall,  ///< The work may then be begun twice.
  kLarge,
};

[[nodiscard]] inline Size size_of(std::uintmax_t bytes) {
  return bytes < 32'000 ? Size::kMayBeSmall : Size::kLarge;
}

/// Does the work without the GIL, and cancels it if a signal's handler or the progress raises.
void run_interruptibly(const Settings& settings, const Work& work, Size size);

template <class Call>
[[nodiscard]] auto interruptibly(const Settings& settings, Call work,
                                 Size size = Size::kMayBeSmall) {
  std::optional<decltype(work(Control()))> result;
  run_interruptibly(settings, [&](const Control& control) { result.emplace(work(control)); }, size);
  return std::move(result).value();  // NOLINT(bugprone-unchecked-optional-access): set, or thrown
}

/// Of dicts, lists, arrays and numbers of any kind. Throws Error, with a path that begins so.
[[nodiscard]] std::string json_text(py::handle value, const std::string& path);

/// A file's name need not be UTF-8.
[[nodiscard]] py::str python_text(std::string_view text);

void bind_input(py::module_& module);
void bind_basis(py::module_& module);

}  // namespace splinecert::api::python
