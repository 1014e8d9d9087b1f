// Results cross as their JSON and their text, so that Python sees exactly what the program prints.
// An enumeration crosses as its number.
#include "api/python/bridge.hpp"

namespace splinecert::api::python {
namespace {

using Words = std::vector<std::string>;
using Reading = std::tuple<bool, bool, std::string, std::string>;

ReadOptions read_options(const Reading& reading, const Control& control) {
  const auto& [snap, glue, trim, vanish] = reading;
  return {snap, glue, trim, vanish, control};
}

/// A pipe has no size, and so is read only once.
Size size_of_file(const std::string& path) {
  std::error_code unknown;
  return size_of(std::filesystem::file_size(path, unknown));
}

std::optional<bool> answer_of(const Report& report) {
  const Answer answer = report.answer();
  return answer == Answer::kUndecided ? std::nullopt : std::optional(answer == Answer::kYes);
}

/// The position of its type in `Witness`.
std::optional<std::size_t> kind_of_witness(const Report& report, const std::string& name) {
  const std::optional<Witness> witness = report.verdict(name).witness;
  return witness ? std::optional(witness->index()) : std::nullopt;
}

py::tuple python_texts(const Words& texts) {
  const py::tuple all(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    all[i] = python_text(texts[i]);
  }
  return all;
}

Report check(const Input& input, const std::string& construction, const Words& only,
             const Words& require, int method, bool trace, const Input* other,
             const std::string& other_construction, const Settings& settings) {
  return interruptibly(settings, [&](const Control& control) {
    const CheckOptions options{construction, only,   static_cast<Method>(method), 1, require,
                               trace,        control};
    return other != nullptr ? input.contains(*other, {other_construction, options})
                            : input.check(options);
  });
}

py::tuple compare(const Input& input, int method, bool all, bool condition_numbers, int format,
                  const Settings& settings) {
  const Comparison done = interruptibly(settings, [&](const Control& control) {
    return input.compare({static_cast<Method>(method), all, condition_numbers,
                          static_cast<TableFormat>(format), control});
  });
  return py::make_tuple(done.columns, python_text(done.table));
}

/// The report, the mesh as JSON, from which Python can read it again, and the file that was asked.
template <class Result>
py::tuple with_mesh(const Result& done, int format, const Settings& settings) {
  const bool is_json = static_cast<MeshFormat>(format) == MeshFormat::kJson || done.file.empty();
  const std::string content =
      is_json ? done.file : interruptibly(settings, [&](const Control& control) {
        return Input::convert({done.input}, {MeshFormat::kJson, done.construction, control}).file;
      });
  return py::make_tuple(python_texts({done.json, done.text, content}), done.input,
                        py::bytes(done.file));
}

py::tuple mend(const Input& input, const std::string& construction, const Words& require,
               int format, const Settings& settings) {
  const Mending done = interruptibly(settings, [&](const Control& control) {
    return input.repair_by_refinement(
        {construction, require, static_cast<MeshFormat>(format), control});
  });
  return with_mesh(done, format, settings);
}

py::tuple convert(const std::vector<Input>& objects, const std::string& construction, int format,
                  const Settings& settings) {
  const Conversion done = interruptibly(settings, [&](const Control& control) {
    return Input::convert(objects, {static_cast<MeshFormat>(format), construction, control});
  });
  return py::make_tuple(python_text(done.text), python_texts(done.notes), py::bytes(done.file));
}

py::tuple refine(const Input& input, const std::array<std::string, 4>& words,
                 const std::array<std::optional<int>, 4>& numbers, int steps,
                 const std::vector<int>& directions, std::uint64_t seed, bool checks, int format,
                 const Settings& settings) {
  const bool names_file = words[0].find("s:") != std::string::npos && !words[0].ends_with(']');
  const Refinement done = interruptibly(
      settings,
      [&](const Control& control) {
        return input.refine({.mark = words[0],
                             .steps = steps,
                             .strategy = words[1],
                             .construction = words[2],
                             .keep = words[3],
                             .multiplicity = numbers[0],
                             .extension = numbers[1],
                             .admissible = numbers[2],
                             .aspect = numbers[3],
                             .directions = directions,
                             .seed = seed,
                             .check = checks,
                             .control = control,
                             .format = static_cast<MeshFormat>(format)});
      },
      names_file ? Size::kLarge : size_of(words[0].size()));
  return with_mesh(done, format, settings);
}

py::tuple plot(const Input& input, int format, const std::string& construction, const Words& show,
               const Words& slice, const std::vector<std::array<std::string, 2>>& window,
               std::optional<int> width, const std::optional<std::string>& heading, bool inset,
               const Settings& settings) {
  PlotOptions options{
      static_cast<PictureFormat>(format), construction, show, slice, {}, width, heading, inset};
  for (const auto& [low, high] : window) {
    options.window.emplace_back(Fraction::parse(low), Fraction::parse(high));
  }
  const Picture done = interruptibly(settings, [&](const Control& control) {
    PlotOptions controlled = options;
    controlled.control = control;
    return input.plot(controlled);
  });
  return py::make_tuple(python_text(done.file), python_texts(done.shown), python_texts(done.notes));
}

void bind_reading(py::module_& module) {
  module.def("read_file", [](const std::string& path, const Reading& how, const Settings& own) {
    return interruptibly(
        own,
        [&](const Control& control) { return Input::from_file(path, read_options(how, control)); },
        size_of_file(path));
  });
  module.def("read_one", [](const std::string& path, std::optional<std::size_t> object,
                            const Reading& how, const Settings& own) {
    return interruptibly(
        own,
        [&](const Control& control) {
          return Input::one_from_file(path, object, read_options(how, control));
        },
        size_of_file(path));
  });
  module.def("read_text", [](std::string_view text, const Reading& how, const Settings& own) {
    return interruptibly(
        own,
        [&](const Control& control) { return Input::from_text(text, read_options(how, control)); },
        size_of(text.size()));
  });
  module.def("verify", [](std::string_view certificate, const Input* input,
                          const std::string& construction, const Settings& own) {
    return python_text(interruptibly(
        own,
        [&](const Control& control) {
          return (input != nullptr ? input->verify(certificate, {construction, control})
                                   : verify(certificate, control))
              .json;
        },
        size_of(certificate.size())));
  });
}

}  // namespace

void bind_input(py::module_& module) {
  py::class_<Report>(module, "Report")
      .def("json", [](const Report& report) { return python_text(report.json()); })
      .def("text", [](const Report& report) { return python_text(report.text()); })
      .def("answer", answer_of)
      .def("kind_of_witness", kind_of_witness);
  py::class_<Input>(module, "Input")
      .def("title", [](const Input& input) { return python_text(input.title()); })
      .def("constructions", &Input::constructions)
      .def("check", check)
      .def("compare", compare)
      .def("dimension",
           [](const Input& input, bool generic, const Settings& own) {
             const Dimension done = interruptibly(
                 own, [&](const Control& control) { return input.dimension({generic, control}); });
             return python_texts({done.json, done.text});
           })
      .def("certify",
           [](const Input& input, const std::string& construction, const Settings& own) {
             const Certificate done = interruptibly(own, [&](const Control& control) {
               return input.certify({construction, control});
             });
             return python_texts({done.json, done.text, done.file});
           })
      .def("repair",
           [](const Input& input, const std::string& construction, bool drop_only, int format,
              const Settings& own) {
             const Repair done = interruptibly(own, [&](const Control& control) {
               return input.repair(
                   {construction, drop_only, true, control, static_cast<MeshFormat>(format)});
             });
             return python_texts({done.json, done.text, done.file});
           })
      .def("mend", mend)
      .def("refine", refine)
      .def("complex",
           [](const Input& input, int method, const Settings& own) {
             const Complex done = interruptibly(own, [&](const Control& control) {
               return input.complex({static_cast<Method>(method), control});
             });
             return python_texts({done.json, done.text});
           })
      .def("plot", plot)
      .def("basis", [](const Input& input, const std::string& construction, const Settings& own) {
        return interruptibly(
            own, [&](const Control& control) { return input.basis({construction, control}); });
      });
  module.def("convert", convert);
  bind_reading(module);
}

}  // namespace splinecert::api::python
