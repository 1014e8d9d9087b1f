#include "base/platform.hpp"

#include <gtest/gtest.h>

#include <map>

#include "base/machine.hpp"
#include "tests/support/program.hpp"

namespace splinecert::testing {
namespace {

using SystemFiles = std::map<std::string, std::string>;

template <class Read>
auto read_with(Read read, const SystemFiles& files) {
  const Scratch root;
  for (const auto& [name, content] : files) {
    std::filesystem::create_directories(std::filesystem::path(root.path(name)).parent_path());
    static_cast<void>(root.write(name, content));
  }
  return read(root.path(""));
}

std::optional<int> quota_with(const SystemFiles& files) { return read_with(cpu_quota, files); }

TEST(MemoryAtHand, IsTheLeastOfMachineAndGroupsWithTheSwap) {
  SystemFiles files;
  EXPECT_EQ(read_with(memory_at_hand, files), std::nullopt);
  files = {{"proc/meminfo", "MemTotal:  100 kB\nHugePages_Total: 0\nSwapTotal:  10 kB\n"},
           {"proc/self/cgroup", "0::/job\n"},
           {"sys/fs/cgroup/job/memory.max", "max\n"}};
  EXPECT_EQ(read_with(memory_at_hand, files), 110 * 1024);
  files["sys/fs/cgroup/memory.max"] = "5120\n";
  EXPECT_EQ(read_with(memory_at_hand, files), 15 * 1024);
}

TEST(CpuQuota, IsTheLeastOfTheGroupAndThoseAboveIt) {
  EXPECT_EQ(quota_with({}), std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}),
            std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/job/step\n"},
                        {"sys/fs/cgroup/job/cpu.max", "250000 100000\n"},
                        {"sys/fs/cgroup/job/step/cpu.max", "800000 100000\n"}}),
            3);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "5:memory:/a\n4:cpu,cpuacct:/docker/a\n"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}}),
            1);
}

TEST(OwnCores, AreSharedWithTheOtherRanksOfTheMachine) {
  setenv("OMPI_COMM_WORLD_LOCAL_SIZE", "4096", 1);
  EXPECT_EQ(own_cores(), 1);
  unsetenv("OMPI_COMM_WORLD_LOCAL_SIZE");
}

}  // namespace
}  // namespace splinecert::testing
