// Loading MPI would take longer than most checks. So this program has none of it, and hands over to
// splinecert-mpi when a launcher has started several of it.

#include <unistd.h>

#include <filesystem>
#include <iostream>

#include "base/machine.hpp"
#include "base/platform.hpp"
#include "cli/process/process.hpp"

namespace splinecert {
namespace {

/// What mpirun tells its ranks. Slurm sets PMI_SIZE and PMI_RANK for ordinary tasks too, so those
/// count only beside a variable of MPICH's own launcher.
std::string_view from_launcher(const char* open_mpi, const char* mpich) {
  return variable(variable(open_mpi).empty() && !variable("MPI_LOCALNRANKS").empty() ? mpich
                                                                                     : open_mpi);
}

Connection hand_over(std::span<char*> arguments) {
  const std::string_view size = from_launcher("OMPI_COMM_WORLD_SIZE", "PMI_SIZE");
  if (size.empty() || size == "1" || variable("SPLINECERT_MPI") == "0") {
    return {};
  }
  if (const std::optional<std::filesystem::path> own = own_program()) {
    execv((own->parent_path() / "splinecert-mpi").c_str(), arguments.data());
  } else {
    execvp("splinecert-mpi", arguments.data());
  }
  if (std::ranges::any_of(arguments,
                          [](std::string_view word) { return word.starts_with("--shard"); })) {
    return {};
  }
  std::cerr << "splinecert: this build has no MPI, so the first process does all the work; set "
               "SPLINECERT_MPI=0 if each has a job of its own\n";
  if (from_launcher("OMPI_COMM_WORLD_RANK", "PMI_RANK") != "0") {
    _exit(0);
  }
  return {};
}

}  // namespace
}  // namespace splinecert

int main(int argc, char** argv) {
  return splinecert::run_process(argc, argv,
                                 [=] { return splinecert::hand_over({argv, argv + argc}); });
}
