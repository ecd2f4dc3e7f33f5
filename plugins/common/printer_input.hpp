#pragma once

#include "common/adapter.hpp"
#include "data/plan.hpp"
#include "machine/printer.hpp"
#include "support/units.hpp"

#include <numeric>

namespace slicegraph {

/// The input of a node that works for one kind of printer.
struct PrinterInput {
  Node* node;
  Printer::Process process;
  Input<Printer> input{
      node, "printer",
      fmt::format("The machine and its settings, from machine.{}.", name_of(process))};

  /// In `check`, a printer that depends on a project is not yet known.
  [[nodiscard]] bool is_known() const { return input.get() != nullptr; }

  /// @throws BadInput if it is of another kind.
  const Printer* operator->() const {
    input->require(process);
    return input.get();
  }
};

/// For a node that has written a plan's file, which takes these seconds.
inline void warn_if_over_budget(Context& context, const Plan& plan,
                                const std::vector<double>& seconds) {
  const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
  if (!plan.budget || total <= with_slack(*plan.budget)) return;
  context.warn(
      fmt::format("the file takes {}, more than its budget of {}: its plan was edited, or its "
                  "pipeline has no timed_by",
                  show_duration(total), show_duration(*plan.budget)));
}

}  // namespace slicegraph
