#include "data/slice_cost.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {

std::string CostInfo::unit_symbol() const {
  return unit == "mm2" ? "mm²" : unit == "mm3" ? "mm³" : unit == "um" ? "µm" : unit;
}

double CostInfo::from_length(double millimetres, const std::string& what) const {
  if (const auto size = millimetres_in(unit))
    return *size == 1 ? millimetres : tidy(millimetres / *size);
  throw BadInput("{} is a length, but the {} is {}; give a bare number", what, name,
                 unit.empty() ? "a ratio" : "in " + unit_symbol());
}

std::string CostInfo::describe(double value) const {
  if (is_time()) return show_duration(value);
  return show(value, 5) + (unit.empty() ? "" : " " + unit_symbol());
}

double SliceCost::density(int level, int probe) const {
  const int steps = has_profile() ? 1 : probe;
  return at(level, level + steps) / (steps * z_step_);
}

void SliceCost::require_grid(double z_step, int top) const {
  if (z_step == z_step_ && top == top_) return;
  throw BadInput(
      "the cost '{}' is for a part {} mm tall in steps of {} mm, but is used for one {} mm tall in "
      "steps of {} mm; wire the same mesh and limits to both",
      info_.name, show(top_ * z_step_), show(z_step_), show(top * z_step), show(z_step));
}

std::vector<CostBound> bounds_of(const std::vector<CostPtr>& costs) {
  std::vector<CostBound> all;
  for (const CostPtr& cost : costs) {
    for (const CostBound& bound : cost->bounds()) all.push_back(bound);
  }
  return all;
}

}  // namespace slicegraph
