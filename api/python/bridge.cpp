#include "api/python/bridge.hpp"

#include <future>
#include <mutex>

namespace splinecert::api::python {
namespace {

void raise_as_python(const Error& error) {
  const Place& place = error.place();
  const py::object kind =
      py::module_::import("splinecert.errors")
          .attr(error.kind() == Error::Kind::kBadInput ? "InputError" : "LimitError");
  const py::object raised =
      kind(python_text(error.cause()), python_text(error.remedy()), python_text(place.file),
           place.line, place.column, python_text(place.path));
  PyErr_SetObject(kind.ptr(), raised.ptr());
}

bool is_main_thread() {
  const py::module_ threading = py::module_::import("threading");
  return threading.attr("current_thread")().is(threading.attr("main_thread")());
}

/// Whether the work ended on this thread alone, in less time than a few threads take to start.
bool ends_at_once(Control control, const Work& work) {
  constexpr std::chrono::milliseconds kAtOnce(2);
  const py::gil_scoped_release released;
  const auto deadline = control.deadline.emplace(std::chrono::steady_clock::now() + kAtOnce);
  control.threads = 1;
  try {
    work(control);
  } catch (const Error&) {
    if (std::chrono::steady_clock::now() < deadline) {
      throw;
    }
  }
  return std::chrono::steady_clock::now() < deadline;
}

}  // namespace

// Python runs a signal's handler only on its main thread, and only when asked. So the work goes to
// another thread, and this one stays free to ask. That would add half to a small check, which is
// why each is first tried here, and begun anew if it is none.
void run_interruptibly(const Settings& settings, const Work& work, Size size) {
  constexpr std::chrono::milliseconds kTick(25);
  const auto& [limits, deadline, threads, on_progress] = settings;
  std::atomic<bool> is_cancelled = false;
  std::mutex mutex;
  std::optional<Progress> latest;
  Control control{.limits = limits, .cancel = &is_cancelled, .threads = threads};
  if (deadline) {
    control.time_limit.emplace(*deadline -
                               py::module_::import("time").attr("monotonic")().cast<double>());
  }
  if (size == Size::kMayBeSmall && ends_at_once(control, work)) {
    return;
  }
  if (on_progress.is_none() && !is_main_thread()) {
    const py::gil_scoped_release released;
    work(control);
    return;
  }
  if (!on_progress.is_none()) {
    control.on_progress = [&](const Progress& progress) {
      const std::scoped_lock lock(mutex);
      latest = progress;
    };
  }
  std::future<void> done = std::async(std::launch::async, [&] { work(control); });
  const auto has_ended = [&] {
    const py::gil_scoped_release released;
    return done.wait_for(kTick) == std::future_status::ready;
  };
  try {
    while (!has_ended()) {
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
      std::unique_lock lock(mutex);
      const std::optional<Progress> progress = std::exchange(latest, std::nullopt);
      lock.unlock();
      if (progress) {
        py::list activities;
        for (const std::string& activity : progress->activities) {
          activities.append(python_text(activity));
        }
        on_progress(progress->elapsed.count(), activities);
      }
    }
  } catch (const py::error_already_set&) {
    is_cancelled = true;
    while (!has_ended()) {
    }
    throw;
  }
  done.get();
}

py::str python_text(std::string_view text) {
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): its size is given
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) {
    throw py::error_already_set();
  }
  return py::reinterpret_steal<py::str>(decoded);
}

}  // namespace splinecert::api::python

PYBIND11_MODULE(_native, module) {  // NOLINT: the macro's own code
  using namespace splinecert::api;
  pybind11::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
      python::raise_as_python(error);
    }
  });
  module.def("version", &version);
  module.def("verdict_names", &verdict_names);
  module.def("json_text", [](const pybind11::object& value, const std::string& path) {
    return pybind11::bytes(python::json_text(value, path));
  });
  python::bind_basis(module);
  python::bind_input(module);
}
