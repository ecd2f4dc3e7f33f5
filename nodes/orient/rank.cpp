#include "orient/rank.hpp"

#include <map>

#include "formula/formula.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Pose = Poses::Pose;

constexpr std::array<const char*, 8> column_names{"layers",  "error",   "height", "overhang",
                                                  "support", "contact", "bridge", "time"};
using Columns = std::array<double, column_names.size()>;

Columns columns_of(const Trial& trial) {
  return {1.0 * trial.layers,   trial.error,        trial.height,      trial.overhang_area,
          trial.support_volume, trial.contact_area, trial.bridge_area, trial.seconds};
}

FormulaText formula_of(const PoseObjective& objective, const Columns& maxima) {
  // The first two terms are equation 25 of Mao et al. A little contact helps more than further
  // does.
  constexpr const char* usual =
      "alpha * layers / max_layers + (1 - alpha) * error / max_error + printability * "
      "((overhang - 0.8 * bridge) / max_overhang + support / max_support + 2 * (1 - sqrt(contact / "
      "max_contact))) / "
      "4";
  FormulaText text{objective.formula.value_or(usual),
                   {column_names.begin(), column_names.end()},
                   {{"alpha", objective.alpha}, {"printability", objective.printability}}};
  text.variables.insert(text.variables.end(), {"x", "y", "z"});
  for (std::size_t i = 0; i < maxima.size(); ++i)
    text.constants.emplace_back(std::string("max_") + column_names[i],
                                maxima[i] > 0 ? maxima[i] : 1);
  return text;
}

void score(Poses& poses, const PoseObjective& objective) {
  Columns maxima{};
  for (const Pose& pose : poses.all) {
    if (pose.trial)
      std::ranges::transform(maxima, columns_of(*pose.trial), maxima.begin(), std::ranges::max);
  }
  const FormulaText text = formula_of(objective, maxima);
  Formula formula(text);
  for (Pose& pose : poses.all) {
    if (!pose.trial) continue;
    const Columns columns = columns_of(*pose.trial);
    const Vec3& up = pose.direction.up;
    std::vector<double> values(columns.begin(), columns.end());
    values.insert(values.end(), {up.x, up.y, up.z});
    pose.score = formula(values);
    if (std::isfinite(pose.score)) continue;
    throw BadInput("the objective {} gives {} for up={},{},{}", in_quotes(text.text), pose.score,
                   show(up.x, 4), show(up.y, 4), show(up.z, 4));
  }
}

double rounded_score(const Pose& pose) { return std::nearbyint(pose.score * 1e7); }

[[noreturn]] void explain(const std::vector<Pose>& poses) {
  std::map<std::string, std::vector<const Pose*>> by_node;
  for (const Pose& pose : poses) by_node[pose.failed_node].push_back(&pose);
  std::string reasons;
  for (const auto& group : by_node) {
    const std::vector<const Pose*>& failed = group.second;
    const Vec3& up = failed.front()->direction.up;
    reasons += fmt::format("\n  {} of them, such as up={},{},{}: {}", failed.size(), show(up.x, 4),
                           show(up.y, 4), show(up.z, 4), failed.front()->failure);
  }
  throw infeasible("all {} directions are ruled out:{}", poses.size(), reasons);
}

/// Poses that a symmetry of the part turns into each other have the same figures.
bool are_twins(const Pose& a, const Pose& b) {
  return std::ranges::equal(columns_of(*a.trial), columns_of(*b.trial), [](double x, double y) {
    return std::abs(x - y) <= 0.005 * std::max(x, y) + 0.01;
  });
}

}  // namespace

bool needs_time(std::string_view formula) {
  for (auto at = formula.find("time"); at != std::string_view::npos;
       at = formula.find("time", at + 1)) {
    if (at + 4 == formula.size() || !is_name_char(formula[at + 4])) return true;
  }
  return false;
}

std::optional<std::string> lack_of_trade(const Poses& poses, const PoseObjective& objective) {
  const Trial& best = *poses.all[poses.best.front()].trial;
  if (objective.formula || objective.printability > 0 || best.cost.kind != CostInfo::Kind::extent)
    return std::nullopt;
  return fmt::format(
      "at one tolerance, the total {} grows with the height just as the layers do, so alpha trades "
      "next to nothing; for a real trade, give metric=volume_error objective=error with layers or "
      "max_time",
      best.cost.name);
}

void check(const PoseObjective& objective) { const Formula compiles(formula_of(objective, {})); }

void rank_best_again(Poses& poses, const PoseObjective& objective) {
  const std::size_t count = poses.best.size();
  std::erase_if(poses.best, [&](std::size_t i) { return !poses.all[i].trial; });
  if (poses.best.empty()) return rank(poses, objective, count);
  score(poses, objective);
  std::ranges::stable_sort(poses.best, {},
                           [&](std::size_t i) { return rounded_score(poses.all[i]); });
}

void rank(Poses& poses, const PoseObjective& objective, std::size_t count) {
  constexpr double neighbourhood = 0.866;  // The cosine of 30 degrees.
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < poses.all.size(); ++i) {
    if (poses.all[i].trial) order.push_back(i);
  }
  if (order.empty()) explain(poses.all);
  score(poses, objective);
  // Ties go to the earlier: the file's own axes, and then faces.
  const auto score_of = [&](std::size_t i) { return rounded_score(poses.all[i]); };
  std::ranges::stable_sort(order, {}, score_of);

  // Local minima come first. Only a part with too few gets twins of those, and then mere slopes.
  enum class Kind { distinct_minimum, any_minimum, any };
  poses.best.clear();
  for (const Kind kind : {Kind::distinct_minimum, Kind::any_minimum, Kind::any}) {
    for (auto next = order.begin(); next != order.end() && poses.best.size() < count; ++next) {
      const Pose& pose = poses.all[*next];
      const auto is_near = [&](std::size_t i) {
        return dot(poses.all[i].direction.up, pose.direction.up) > neighbourhood;
      };
      const auto is_twin = [&](std::size_t i) { return are_twins(poses.all[i], pose); };
      if (std::ranges::any_of(poses.best, is_near) ||
          (kind != Kind::any && std::any_of(order.begin(), next, is_near)) ||
          (kind == Kind::distinct_minimum && std::ranges::any_of(poses.best, is_twin))) {
        continue;
      }
      poses.best.push_back(*next);
    }
  }
  std::ranges::stable_sort(poses.best, {}, score_of);
}

}  // namespace slicegraph
