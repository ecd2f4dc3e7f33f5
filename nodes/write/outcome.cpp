#include "write/outcome.hpp"

#include <fmt/core.h>
#include <array>
#include <cmath>
#include <cstring>
#include <set>

#include "data/plan_figures.hpp"
#include "data/stored_fields.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

std::string describe_thicknesses(const Plan& plan) {
  const auto [thinnest, thickest] = plan.thickness_range();
  const Limits& limits = plan.limits;
  if (limits.thicknesses.size() == 1 || thinnest == thickest)
    return limits.describe(plan.thickness(plan.layer_count() - 1));
  return show(limits.height(thinnest)) + " to " + limits.describe(thickest);
}

std::string describe(const Plan& plan, const Measure* errors) {
  std::string text = fmt::format("{} layers of {}", plan.layer_count(), describe_thicknesses(plan));
  if (const Measure* times = times_of(plan)) text += ", " + show_figure(times->info, times->total);
  if (errors == nullptr || errors->info.is_print_time()) return text;
  return fmt::format("{}, {} {}", text, shown_title(errors->info),
                     show_figure(errors->info, shown_total(*errors, plan)));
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

Totals totals_of(const Plan& plan, const Measure* errors) {
  return {errors != nullptr ? shown_total(*errors, plan) : 0,
          times_of(plan) != nullptr ? times_of(plan)->total : 0};
}

std::string describe_gain(const Totals& before, const Totals& after) {
  const std::string error = change(before.error, after.error) + " error";
  return before.seconds > 0
             ? fmt::format("{}, in {} time", error, change(before.seconds, after.seconds))
             : error;
}

/// Adds to the sums of all plans before and after.
std::vector<std::string> lines_on(const Outcome::Plate& plate, std::array<Totals, 2>& sums) {
  const Plan& plan = plate.after;
  const Plan& before = plate.before;
  const Measure* theirs = before.objective();
  const Measure* ours = theirs != nullptr ? plan.measure_of(theirs->info) : nullptr;
  const std::array own{totals_of(before, theirs), totals_of(plan, ours)};
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] = {sums[i].error + own[i].error, sums[i].seconds + own[i].seconds};

  if (!plate.left_alone.empty()) return {plate.left_alone};
  const auto [earlier, later] = headings_of(plate);
  const auto line = [width = std::strlen(earlier) + 1](const char* heading,
                                                       const std::string& text) {
    return fmt::format("{:{}} {}.", heading + std::string(":"), width, text);
  };
  const std::string first = line(earlier, describe(before, theirs));
  if (plan.is_unchanged()) {
    return {first,
            fmt::format("Nothing beats {} here by 5%, so they stay.", name_of_yardstick(before))};
  }
  const std::string second = line(later, describe(plan, ours));
  if (plan.levels == before.levels || ours == nullptr) return {second};
  return {first, second, fmt::format("That is {}.", describe_gain(own[0], own[1]))};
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

/// The name of a measure, with what it takes the layers to be where that could be mistaken.
std::string marked_title(const CostInfo& info) {
  using Quantity = CostInfo::Quantity;
  if (info.is_time()) return title_of(info) + " (estimated)";
  if (info.quantity == Quantity::volume_error) return shown_title(info) + " (ideal)";
  if (info.quantity != Quantity::built_volume_error) return shown_title(info);
  std::string title = shown_title(info);
  constexpr std::string_view word = "built ";
  if (const std::size_t at = title.find(word); at != std::string::npos)
    title.erase(at, word.size());
  return title + " (as built)";
}

template <class Value>
ComparedFigure compared(std::string name, const CostInfo& info, const Plan& before,
                        const Plan& after, Value value_of) {
  ComparedFigure row{std::move(name)};
  const Measure* theirs = before.measure_of(info);
  const Measure* ours = after.measure_of(info);
  if (theirs != nullptr) row.before = show_figure(info, value_of(*theirs, before));
  if (ours != nullptr) row.after = show_figure(info, value_of(*ours, after));
  if (theirs != nullptr && ours != nullptr)
    row.change = change(value_of(*theirs, before), value_of(*ours, after));
  return row;
}

}  // namespace

SLICEGRAPH_FIELDS(Outcome::Plate, name, before, after, left_alone)
SLICEGRAPH_FIELDS(Outcome, plates, changes, next_step, further_folders)
SLICEGRAPH_CACHED(Outcome)

std::vector<ComparedFigure> side_by_side(const Plan& before, const Plan& after) {
  std::vector<ComparedFigure> rows{
      {"layers", std::to_string(before.layer_count()), std::to_string(after.layer_count())},
      {"thickness", describe_thicknesses(before), describe_thicknesses(after)}};
  std::set<std::string> listed;
  for (const Plan* plan : {&after, &before}) {
    for (const Measure& errors : plan->measures) {
      const CostInfo& info = errors.info;
      if (!listed.insert(info.key()).second) continue;
      rows.push_back(
          compared(marked_title(info), info, before, after,
                   [](const Measure& each, const Plan& of) { return shown_total(each, of); }));
      if (info.kind != CostInfo::Kind::extent) continue;
      rows.push_back(compared("worst " + title_of(info), info, before, after,
                              [](const Measure& each, const Plan&) { return each.worst(); }));
    }
  }
  return rows;
}

std::pair<const char*, const char*> headings_of(const Outcome::Plate& plate) {
  // Other uniform layers than the present ones may have set the budget.
  if (plate.before.is_unchanged()) return {"Before", "After"};
  return {"Uniform", "Planned"};
}

std::vector<std::string> account_of(const Outcome& outcome) {
  std::vector<std::string> lines = gains_of(outcome.plates);
  if (!outcome.changes.empty())
    lines.push_back(fmt::format("Set for the planned objects: {}.", join(outcome.changes, "; ")));
  if (!outcome.next_step.empty()) lines.push_back("Next: " + outcome.next_step);
  if (!outcome.further_folders.empty()) {
    lines.push_back(
        fmt::format("That is {}. Each other plate has its own files and report, in {}/.",
                    outcome.plates.at(0).name, join(outcome.further_folders, "/, ")));
  }
  return lines;
}

}  // namespace slicegraph
