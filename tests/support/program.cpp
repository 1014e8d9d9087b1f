#include "tests/support/program.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "cli/program.hpp"

namespace splinecert::testing {

std::vector<Json> Outcome::reports() const {
  std::vector<Json> all;
  std::istringstream lines(out);
  for (std::string line; std::getline(lines, line);) {
    all.push_back(parse_json(line));
  }
  return all;
}

Outcome run(const std::vector<std::string>& arguments) {
  std::ostringstream out;
  std::ostringstream err;
  const ExitStatus status = run_program(arguments, {out, err});
  return {static_cast<int>(status), out.str(), err.str()};
}

std::string at(const Json& json, const std::string& path) {
  const std::size_t dot = path.find('.');
  const Json* member = json.find(path.substr(0, dot));
  if (member == nullptr) {
    return "";
  }
  return dot == std::string::npos ? to_text(*member) : at(*member, path.substr(dot + 1));
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "splinecert-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("no scratch folder");
  }
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

}  // namespace splinecert::testing
