// The program, with the ranks of MPI_COMM_WORLD as its cluster.

#include <mpi.h>

#include <numeric>

#include "cli/process.hpp"

namespace splinecert {
namespace {

std::vector<std::string> all_gather(const std::string& message) {
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  // In pieces, since MPI counts with an int.
  const std::size_t most = INT32_MAX / ranks;
  std::vector<std::string> messages(ranks);
  for (std::size_t sent = 0;; sent += most) {
    const std::string_view piece =
        std::string_view(message).substr(std::min(sent, message.size()), most);
    const int length = count(piece);
    std::vector<int> lengths(ranks);
    MPI_Allgather(&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, MPI_COMM_WORLD);
    std::vector<int> starts(ranks);
    std::exclusive_scan(lengths.begin(), lengths.end(), starts.begin(), 0);
    std::string all(starts.back() + lengths.back(), '\0');
    MPI_Allgatherv(piece.data(), length, MPI_CHAR, all.data(), lengths.data(), starts.data(),
                   MPI_CHAR, MPI_COMM_WORLD);
    for (int rank = 0; rank < ranks; ++rank) {
      messages[rank].append(all, starts[rank], lengths[rank]);
    }
    if (std::cmp_less(std::ranges::max(lengths), most)) {
      return messages;
    }
  }
}

Cluster join_world() {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  int rank = 0;
  int size = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  return {rank, size, all_gather};
}

}  // namespace
}  // namespace splinecert

int main(int argc, char** argv) {
  const int status = splinecert::run_process(argc, argv, splinecert::join_world);
  int has_joined = 0;
  MPI_Initialized(&has_joined);
  if (has_joined != 0) {
    MPI_Finalize();
  }
  return status;
}
