#include "write/outcome.hpp"

#include <array>
#include <cmath>

#include "data/plan_figures.hpp"
#include "data/stored_fields.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

std::string describe(const Plan& plan, const Measure& errors) {
  const auto [thinnest, thickest] = plan.thickness_range();
  const Limits& limits = plan.limits;
  const bool is_uniform = limits.thicknesses.size() == 1 || thinnest == thickest;
  return fmt::format(
      "{} layers of {}{}, {}, {} {}", plan.layer_count(),
      is_uniform ? "" : show(limits.height(thinnest)) + " to ",
      limits.describe(is_uniform ? plan.thickness(plan.layer_count() - 1) : thickest),
      show_duration(times_of(plan)->total), shown_title(errors.info),
      errors.info.describe(shown_total(errors, plan)));
}

/// "41% less", or "the same".
std::string change(double before, double after) {
  if (before == 0) return after == 0 ? "the same" : "more";
  const double percent = std::round(100 * (after / before - 1));
  return percent == 0 ? "the same"
                      : fmt::format("{}% {}", std::abs(percent), percent > 0 ? "more" : "less");
}

struct Totals {
  double error = 0;
  double seconds = 0;
};

std::string describe_gain(const Totals& before, const Totals& after) {
  return fmt::format("{} error, in {} time", change(before.error, after.error),
                     change(before.seconds, after.seconds));
}

/// Adds to the sums of all plans before and after.
std::vector<std::string> lines_on(const Outcome::Plate& plate, std::array<Totals, 2>& sums) {
  const Plan& plan = plate.after;
  const Plan& before = plate.before;
  const Measure* theirs = before.objective();
  const Measure* ours = theirs != nullptr ? plan.measure_of(theirs->info) : nullptr;
  if (ours == nullptr || times_of(plan) == nullptr || times_of(before) == nullptr)
    throw BadInput("a verdict needs two plans that have a time, and an error in common");
  const std::array<Totals, 2> own{
      {{theirs->total, times_of(before)->total}, {ours->total, times_of(plan)->total}}};
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] = {sums[i].error + own[i].error, sums[i].seconds + own[i].seconds};

  if (!plate.left_alone.empty()) return {plate.left_alone};
  // Other uniform layers than the present ones may have set the budget.
  const bool are_present = before.is_unchanged();
  const std::string first =
      (are_present ? "Before: " : "Uniform: ") + describe(before, *theirs) + ".";
  if (plan.is_unchanged()) {
    return {first,
            fmt::format("Nothing beats {} here by 5%, so they stay.", name_of_yardstick(before))};
  }
  return {first, (are_present ? "After:  " : "Planned: ") + describe(plan, *ours) + ".",
          fmt::format("That is {}.", describe_gain(own[0], own[1]))};
}

std::vector<std::string> gains_of(const std::vector<Outcome::Plate>& plates) {
  std::array<Totals, 2> sums;
  if (plates.size() == 1) return lines_on(plates.front(), sums);
  std::vector<std::string> lines;
  for (const Outcome::Plate& plate : plates) {
    lines.push_back(plate.name);
    for (const std::string& line : lines_on(plate, sums)) lines.push_back("  " + line);
  }
  if (sums[1].error != sums[0].error)
    lines.push_back(fmt::format("In all: {}.", describe_gain(sums[0], sums[1])));
  return lines;
}

}  // namespace

SLICEGRAPH_FIELDS(Outcome::Plate, name, before, after, left_alone)
SLICEGRAPH_FIELDS(Outcome, plates, states_gain, changes, next_step)
SLICEGRAPH_CACHED(Outcome)

std::vector<std::string> account_of(const Outcome& outcome) {
  std::vector<std::string> lines;
  if (outcome.states_gain) lines = gains_of(outcome.plates);
  if (!outcome.changes.empty())
    lines.push_back(fmt::format("Set for the planned objects: {}.", join(outcome.changes, "; ")));
  if (!outcome.next_step.empty()) lines.push_back("Next: " + outcome.next_step);
  return lines;
}

}  // namespace slicegraph
