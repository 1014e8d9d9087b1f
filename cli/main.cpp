// Loading MPI would take longer than most checks. So this program has none of it, and hands over to
// splinecert-mpi when a launcher has started several of it.

#include <unistd.h>

#include <filesystem>
#include <iostream>

#include "cli/process.hpp"

namespace splinecert {
namespace {

std::string_view from_launcher(const char* open_mpi, const char* pmi) {
  return variable(variable(open_mpi).empty() ? pmi : open_mpi);
}

Cluster hand_over(char** argv) {
  const std::string_view size = from_launcher("OMPI_COMM_WORLD_SIZE", "PMI_SIZE");
  if (size.empty() || size == "1" || variable("SPLINECERT_MPI") == "0") {
    return {};
  }
  std::error_code unknown;
  const std::filesystem::path own = std::filesystem::read_symlink("/proc/self/exe", unknown);
  execv((own.parent_path() / "splinecert-mpi").c_str(), argv);
  if (from_launcher("OMPI_COMM_WORLD_RANK", "PMI_RANK") != "0") {
    _exit(0);
  }
  std::cerr << "splinecert: this build has no MPI, so the first process does all the work\n";
  return {};
}

}  // namespace
}  // namespace splinecert

int main(int argc, char** argv) {
  return splinecert::run_process(argc, argv, [argv] { return splinecert::hand_over(argv); });
}
