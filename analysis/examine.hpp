#pragma once

#include <memory>

#include "analysis/analysis.hpp"
#include "constructions/description.hpp"

namespace splinecert {

struct ExamineOptions {
  std::optional<std::string> construction{};
  Questions questions{};
  AnalysisOptions analysis{};
  bool with_trace = false;
};

struct Examination {
  Report report;
  std::unique_ptr<const Analysis> analysis{};  ///< Null if there are no functions.
};

/// Builds the functions and reports on them, and meanwhile decides the papers' conditions.
[[nodiscard]] Examination examine(const Description& description,
                                  const ExamineOptions& options = {});

/// What can be said if that throws Interruption: that all which was asked is undecided.
[[nodiscard]] Report undecided_report(const Description& description,
                                      const ExamineOptions& options);

struct CompareOptions {
  Method method = Method::kAuto;
  bool takes_all = false;  ///< Also the constructions that are compared only on request.
  Conditioning conditioning = Conditioning::kIfQuick;
};

/// The constructions that apply, each with its sparsity. Those on one mesh share it and its space.
[[nodiscard]] std::vector<Report> compare(const Description& description,
                                          const CompareOptions& options = {});

}  // namespace splinecert
