#include "cli/process/resources.hpp"

#include <fmt/core.h>

#include "base/machine.hpp"
#include "exact/numbers/decimal.hpp"

namespace splinecert {
namespace {

auto limits_from(const std::vector<std::string>& settings) {
  decltype(Context::limits) values;
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.find('=');
    const std::string name = setting.substr(0, equals);
    const Limit* limit = &limits::raisable(name, "--limit");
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

}  // namespace

ExitStatus run_within(const Resources& resources, Cluster& cluster, Console console,
                      const std::function<ExitStatus(Console)>& command) {
  return guarded("splinecert", console.err, [&] {
    Context context{.limits = limits_from(resources.limits),
                    .time_limit = std::optional<Seconds>(resources.seconds),
                    .threads = threads_to_use(resources.threads),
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
