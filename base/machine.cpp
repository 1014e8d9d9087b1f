#include "base/machine.hpp"

#include <sys/resource.h>

#include <charconv>
#include <cstdlib>
#include <thread>

#include "base/parallel.hpp"
#include "base/platform.hpp"

namespace splinecert {
namespace {

/// As Open MPI, MPICH and Slurm tell it.
int ranks_on_this_machine() {
  for (const char* name :
       {"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "SLURM_STEP_TASKS_PER_NODE"}) {
    const std::string_view text = variable(name);
    if (int ranks = 0;
        std::from_chars(text.data(), text.data() + text.size(), ranks).ec == std::errc() &&
        ranks > 0) {
      return ranks;
    }
  }
  return 1;
}

}  // namespace

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

int own_cores() {
  const int allowed = available_threads();
  const int machine = std::max(static_cast<int>(std::thread::hardware_concurrency()), allowed);
  const int shared = std::min(machine, cpu_quota().value_or(machine));
  return std::clamp(shared / ranks_on_this_machine(), 1, allowed);
}

int threads_to_use(std::optional<int> asked) {
  constexpr int kMostUseful = 8;
  const int wanted = asked ? *asked : std::min(own_cores(), kMostUseful);
  // A thread's stack and heap take addresses that it may never fill. Leave most for the work.
  constexpr rlim_t kAddressesEach = rlim_t{512} << 20;
  rlimit addresses{};
  return getrlimit(RLIMIT_AS, &addresses) == 0
             ? static_cast<int>(std::clamp<rlim_t>(addresses.rlim_cur / kAddressesEach, 1, wanted))
             : wanted;
}

std::optional<std::int64_t> own_memory() {
  const std::optional<std::int64_t> bytes = memory_at_hand();
  rlimit addresses{};
  if (getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur == RLIM_INFINITY) {
    return bytes;
  }
  return std::min(bytes.value_or(INT64_MAX), static_cast<std::int64_t>(addresses.rlim_cur));
}

}  // namespace splinecert
