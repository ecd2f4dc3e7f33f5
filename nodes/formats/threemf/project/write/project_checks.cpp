#include "project/write/project_checks.hpp"

#include <utility>

#include "data/plan_figures.hpp"
#include "project/rules/obstacles.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr double limit_slack = 1e-6;

bool has_boundary(const Plan& plan, double z, double within) {
  return std::ranges::any_of(plan.heights(),
                             [&](double own) { return std::abs(own - z) < within; });
}

void check_thicknesses(const Project& project, const PlateGroup& group, const Plan& plan,
                       std::vector<std::string>& warnings) {
  const LayerRules& rules = group.rules;
  if (rules.first && std::abs(plan.z(1) - *rules.first) > limit_slack) {
    throw infeasible(
        "a first layer of {} mm (first_layer, z_step) clashes with the project's {} mm, and the "
        "slicer would drop or shift the plan; change it in the slicer",
        show(plan.z(1)), show(*rules.first));
  }
  bool has_warned = false;
  for (int layer = 1; layer < plan.layer_count(); ++layer) {
    const double thickness = plan.limits.height(plan.thickness(layer));
    const bool is_thin = rules.thinnest && thickness < *rules.thinnest - limit_slack;
    if (!is_thin && (!rules.thickest || thickness <= *rules.thickest + limit_slack)) continue;
    const std::string clash = fmt::format("{} is {} mm thick ({}), but the project's {} is {} mm",
                                          describe_layers(plan, {layer}), show(thickness),
                                          is_thin ? "min_layer" : "max_layer",
                                          is_thin ? "minimum layer height" : "maximum layer height",
                                          show(is_thin ? *rules.thinnest : *rules.thickest));
    // PrusaSlicer prints beyond its limits, unless it steps over a layer or the nozzle is too fine.
    if (project.layout() == Layout::bambu ||
        (is_thin && 2 * thickness <= *rules.thinnest + limit_slack) ||
        thickness > rules.nozzle.value_or(forbidden) + limit_slack)
      throw infeasible("{}, so the slicer would not keep the plan; change it in the slicer", clash);
    if (!std::exchange(has_warned, true)) warnings.push_back(clash);
  }
}

}  // namespace

void check_for_slicer(const Project& project, const PlateGroup& group, const Plan& plan,
                      const Consent& consent, std::vector<std::string>& warnings) {
  if (const auto obstacle = obstacle_in(project, group, consent))
    throw infeasible("the plan cannot go into the project: {}", obstacle->why);
  check_thicknesses(project, group, plan, warnings);
  const auto warn_of = [&](const auto& is_so, std::string_view what) {
    std::vector<std::string> names;
    for (const ProjectObject* object : group.objects) {
      if (is_so(*object)) names.push_back(object->name);
    }
    if (!names.empty()) warnings.push_back(fmt::format("{}: {}", list_some(names), what));
  };
  warn_of([](const ProjectObject& object) { return !object.drawn_layers.empty(); },
          "its own variable layer heights are replaced; the original file still has them");
  warn_of(
      [&](const ProjectObject& object) {
        return object.print.ends_at_top &&
               !has_boundary(plan, group.rules.planned(object.top), plan.limits.z_step);
      },
      "'Precise Z height' will change the last five layers; switch it off to keep the plan");
  warn_of(
      [&](const ProjectObject& object) {
        return std::ranges::any_of(object.items, [&](const BuildItem* item) {
          return !group.plates.contains(item->plate);
        });
      },
      "the copies on other plates get these layers too");
}

}  // namespace slicegraph
