#include "common/limit_params.hpp"
#include "fdm/supports/ceilings.hpp"
#include "machine/printer.hpp"

namespace slicegraph {
namespace {

struct PrinterLimits : LimitsNode {
  static constexpr About about{
      "machine.limits",
      "What a plan for a printer must hold. A part that does not fit it is refused."};

  Input<Printer> printer{this, "printer", "The machine and its settings."};

  void check() override { check_with(printer.get() != nullptr ? &printer->layers : nullptr); }

  void run() override {
    if (mesh) require_fit(*mesh, *printer);
    StatedLimits all = all_stated(printer->layers);
    for (const auto* stops : {&printer->filament.pauses, &printer->filament.colour_changes}) {
      all.pins.value.insert(all.pins.value.end(), stops->begin(), stops->end());
      if (!stops->empty()) all.pins.strength = Strength::user;
    }
    std::vector<std::string> warnings;
    Limits result = limits_from(all);
    if (mesh && printer->paths.supports.are_on() && !printer->serves_only_plans &&
        !result.are_layers_given)
      result = with_exact_gaps(std::move(result), *mesh, printer->paths, warnings);
    warn_all(warnings);
    limits = std::move(result);
  }
};
SLICEGRAPH_NODE(PrinterLimits);

}  // namespace
}  // namespace slicegraph
