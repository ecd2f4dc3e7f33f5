#pragma once
#include <functional>

#include "data/layers.hpp"
#include "fdm/skin_and_core.hpp"
#include "machine/filament_printer.hpp"
#include "solve/policy/goal.hpp"

// A plan divides a slab into the same layers for the whole plate, but an upright island beside a
// sloping one gains little from thin layers. So each island may merge neighbouring layers of the
// slab into one pass.
namespace slicegraph {

struct CutTerms {
  /// The error, in mm³, that a millimetre less of outer perimeter is worth.
  double price = 0;
  /// A layer with less outer perimeter than this, in mm, is slowed to cool, and gets no quicker.
  double shortest_layer = 0;
  /// Whether the limits and bounds allow one layer between two levels.
  std::function<bool(int start, int end)> allows;
};

/// The terms for a plan that was solved for the least volume error in a given time. Time that an
/// island saves goes to thinner layers elsewhere, so the price is the budget's shadow price: the
/// error, with that of round edges, that the solver removes when it gets a tenth more. There are
/// none for any other plan, whose goal would no longer hold, nor for one that more time cannot
/// improve.
[[nodiscard]] std::optional<CutTerms> terms_for_cuts(const Layers& layers, const Goal& goal,
                                                     const FilamentPrinter& printer);

/// The passes of each island of the slab of layers from `first` to before `end`. Islands that keep
/// the plan's cut come as one.
[[nodiscard]] std::vector<std::vector<Pass>> cut_islands(const std::vector<Region>& outlines,
                                                         const Plan& plan, int first, int end,
                                                         const CutTerms* terms);

}  // namespace slicegraph
