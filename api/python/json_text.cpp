// Python's own encoder takes no arrays and no fractions, and spells some doubles inexactly.
#include <algorithm>
#include <charconv>
#include <cmath>

#include "api/python/bridge.hpp"

namespace splinecert::api::python {
namespace {

class JsonWriter {
 public:
  explicit JsonWriter(std::string path) : root_(std::move(path)) {}

  void write(py::handle value) {
    constexpr std::size_t kDeepest = 100;
    PyObject* object = value.ptr();
    if (steps_.size() > kDeepest) {
      steps_.resize(3);
      refuse("this is nested too deeply, or holds itself", "give plain lists and dicts");
    }
    if (PyFloat_Check(object) != 0) {
      write_double(PyFloat_AS_DOUBLE(object));
    } else if (PyBool_Check(object) != 0) {
      text_ += object == Py_True ? "true" : "false";
    } else if (PyLong_Check(object) != 0) {
      write_integer(value);
    } else if (PyList_Check(object) != 0 || PyTuple_Check(object) != 0) {
      write_list(value);
    } else if (PyUnicode_Check(object) != 0) {
      write_string(value);
    } else if (PyDict_Check(object) != 0) {
      write_dict(py::reinterpret_borrow<py::dict>(value));
    } else if (value.is_none()) {
      text_ += "null";
    } else {
      write_other(value);
    }
  }

  [[nodiscard]] std::string take() { return std::move(text_); }

 private:
  /// A key, or else a position.
  struct Step {
    py::handle key{};
    std::size_t position = 0;
  };

  [[noreturn]] void refuse(const std::string& cause, const std::string& remedy) const {
    std::string path = root_;
    for (const auto& [key, position] : steps_) {
      path += key ? (path.empty() ? "" : ".") + py::repr(key).attr("strip")("'").cast<std::string>()
                  : "[" + std::to_string(position) + "]";
    }
    throw Error(Error::Kind::kBadInput, {.path = path}, cause, remedy);
  }

  template <class Number>
  std::string_view append_digits(Number value) {
    std::array<char, 32> digits{};
    const std::size_t start = text_.size();
    text_.append(digits.data(), std::to_chars(digits.data(), digits.data() + 32, value).ptr);
    return std::string_view(text_).substr(start);
  }

  /// As it prints, and so as in a file. But halving is exact in doubles, and prints inexactly.
  void write_double(double value) {
    constexpr std::size_t kLongPrint = 15;
    constexpr int kBitsOfHalving = 42;
    if (!std::isfinite(value)) {
      refuse(std::to_string(value) + " is not finite", "give a finite number");
    }
    const std::string_view printed = append_digits(value);
    const std::size_t length = std::min(printed.find('e'), printed.size());
    int exponent = 0;
    const double scaled = std::ldexp(std::frexp(value, &exponent), kBitsOfHalving);
    if (length >= kLongPrint && scaled == std::floor(scaled)) {
      text_.resize(text_.size() - printed.size());
      text_ += '"' + Fraction(value).str() + '"';
    }
  }

  void write_integer(py::handle value) {
    int overflow = 0;
    const long long word = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
    if (overflow == 0) {
      append_digits(word);
    } else {
      // `str` refuses more than 4300 digits.
      text_ += py::str(py::module_::import("decimal").attr("Decimal")(value)).cast<std::string>();
    }
  }

  void write_string(py::handle value) {
    text_ += '"';
    Py_ssize_t size = 0;
    const char* bytes = PyUnicode_AsUTF8AndSize(value.ptr(), &size);
    if (bytes == nullptr) {
      PyErr_Clear();
      refuse("this text is no valid Unicode", "remove its lone surrogates");
    }
    for (const char c : std::string_view(bytes, size)) {
      if (c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ') {
        constexpr std::string_view kHex = "0123456789abcdef";
        text_ += {'\\', 'u', '0', '0', kHex[c / 16], kHex[c % 16]};
      } else {
        text_ += c;
      }
    }
    text_ += '"';
  }

  void write_list(py::handle list) {
    if (PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
    text_ += '[';
    steps_.emplace_back();
    for (Py_ssize_t i = 0; i < PySequence_Fast_GET_SIZE(list.ptr()); ++i) {
      text_ += i > 0 ? "," : "";
      steps_.back().position = i;
      write(py::reinterpret_borrow<py::object>(PySequence_Fast_GET_ITEM(list.ptr(), i)));
    }
    steps_.pop_back();
    text_ += ']';
  }

  void write_dict(const py::dict& dict) {
    text_ += '{';
    for (const auto& [borrowed_key, borrowed_item] : dict) {
      const auto key = py::reinterpret_borrow<py::object>(borrowed_key);
      const auto item = py::reinterpret_borrow<py::object>(borrowed_item);
      text_ += text_.back() == '{' ? "" : ",";
      steps_.push_back({key});
      if (PyUnicode_Check(key.ptr()) == 0) {
        refuse("this key is no string", "give the keys of the JSON input");
      }
      write_string(key);
      text_ += ':';
      write(item);
      steps_.pop_back();
    }
    text_ += '}';
  }

  void write_other(py::handle value) {
    if (py::hasattr(value, "denominator") && PyIndex_Check(value.ptr()) == 0) {
      text_ += '"';
      write_integer(py::int_(value.attr("numerator")));
      text_ += '/';
      write_integer(py::int_(value.attr("denominator")));
      text_ += '"';
      return;
    }
    const py::object plain = py::module_::import("splinecert._values").attr("plain")(value);
    if (plain.is_none()) {
      refuse(std::string("an object of the type ") + Py_TYPE(value.ptr())->tp_name +
                 " cannot stand here",
             "give a number, a Fraction, a string, a list, an array or a dict");
    }
    write(plain);
  }

  std::string root_;
  std::string text_;
  std::vector<Step> steps_;
};

}  // namespace

std::string json_text(py::handle value, const std::string& path) {
  JsonWriter writer(path);
  writer.write(value);
  return writer.take();
}

}  // namespace splinecert::api::python
