// A solver's refinement loop, which keeps a split only if the LR B-splines stay a basis.
#include <iostream>
#include <splinecert/splinecert.hpp>

namespace sc = splinecert::api;

int main() {
  sc::LrMesh mesh{{2, 2},
                  {{0, 0, 0, 1, 2, 3, 6, 8, 9, 10, 10, 10}, {0, 0, 0, 1, 2, 4, 6, 7, 8, 8, 8}}};
  // What an error estimator might ask for: y = 3 from x = 3 to 9, and so on.
  const std::vector<sc::Box> wanted{{{3, 9}, {3, 3}}, {{5, 5}, {2, 7}}, {{7, 7}, {2, 6}},
                                    {{1, 7}, {5, 5}}, {{4, 4}, {2, 5}}, {{4, 4}, {1, 2}}};
  for (const sc::Box& line : wanted) {
    mesh.splits.push_back({line});
    const sc::Report report = sc::Input(mesh).check();
    if (report.proves("independent") && report.proves("complete")) {
      std::cout << "kept: a basis of " << report.functions() << " functions\n";
    } else {
      std::cout << "taken back: " << report.text();
      mesh.splits.pop_back();
    }
  }
}
