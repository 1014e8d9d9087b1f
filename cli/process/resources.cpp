#include "cli/process/resources.hpp"

#include <fmt/core.h>
#include <sys/resource.h>

#include <charconv>
#include <thread>

#include "base/parallel.hpp"
#include "base/suggestion.hpp"
#include "cli/process/platform.hpp"
#include "cli/process/process.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

auto limits_from(const std::vector<std::string>& settings) {
  decltype(Context::limits) values;
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.find('=');
    const std::string name = setting.substr(0, equals);
    const auto* limit = std::ranges::find(limits::kRaisable, name, &Limit::name);
    if (limit == limits::kRaisable.end()) {
      std::vector<std::string> names(limits::kRaisable.size());
      std::ranges::transform(limits::kRaisable, names.begin(), &Limit::name);
      throw InputError({.cause = fmt::format("--limit: '{}' is no limit that can be raised", name),
                        .remedy = choice_among(name, names)});
    }
    const std::string digits = equals == std::string::npos ? "" : setting.substr(equals + 1);
    const Rational value = significant_digits(digits) ? parse_rational(digits) : 0;
    if (!value.is_integer() || value < limit->most || value > limit->ceiling) {
      throw InputError({.cause = fmt::format("--limit: '{}' is not allowed", setting),
                        .remedy = fmt::format("give {}=N, with a whole number from {} to {}", name,
                                              limit->most, limit->ceiling)});
    }
    values[name] = std::stoll(value.str());
  }
  return values;
}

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

int threads_for(const Resources& resources) {
  constexpr int kMostUseful = 8;
  const int wanted = resources.threads ? *resources.threads : std::min(own_cores(), kMostUseful);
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

}  // namespace

int own_cores() {
  const int allowed = available_threads();
  const int machine = std::max(static_cast<int>(std::thread::hardware_concurrency()), allowed);
  const int shared = std::min(machine, cpu_quota().value_or(machine));
  return std::clamp(shared / ranks_on_this_machine(), 1, allowed);
}

ExitStatus run_within(const Resources& resources, Cluster& cluster, Console console,
                      const std::function<ExitStatus(Console)>& command) {
  return guarded("splinecert", console.err, [&] {
    Context context{.limits = limits_from(resources.limits),
                    .time_limit = std::optional<Seconds>(resources.seconds),
                    .threads = threads_for(resources),
                    .memory = own_memory()};
    if (resources.seconds && !(*resources.seconds > 0)) {
      throw InputError({.cause = "--time-limit is not positive", .remedy = "give it in seconds"});
    }
    console.terminal.progress =
        resources.is_quiet ? ProgressStyle::kHidden : console.terminal.progress;
    Monitor monitor(console, cluster, context.time_limit);
    if (context.time_limit || console.terminal.progress != ProgressStyle::kHidden) {
      context.on_progress = [&](const Progress& progress) { monitor.follow(progress); };
    }
    ExitStatus status = ExitStatus::kUndecided;
    run_in(context, [&] { status = command(monitor.console()); });
    return status;
  });
}

}  // namespace splinecert
