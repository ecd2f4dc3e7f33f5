#include "helpers/problems.hpp"

#include <numbers>

#include "data/derived_costs.hpp"
#include "data/plan_check.hpp"
#include "geometry/turn.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

class FunctionCost : public SliceCost {
 public:
  FunctionCost(std::function<double(int, int)> error, int top, double z_step, CostInfo::Kind kind)
      : SliceCost({"test", "mm", kind}, z_step, top), error_(std::move(error)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    for (double& error : errors) error = error_(start, start + thinnest++);
  }

 private:
  std::function<double(int, int)> error_;
};

void extend(const Problem& problem, Plan& plan, std::vector<Plan>& found) {
  if (plan.levels.back() >= problem.cost->top()) {
    plan.measures = {measure(plan.levels, *problem.cost)};
    if (!find_violation(plan) && plan.measures[0].total != forbidden) found.push_back(plan);
    return;
  }
  const bool fixed = plan.levels.size() == 1 && problem.limits.first_layer > 0;
  for (const int thickness :
       fixed ? std::vector{problem.limits.first_layer} : problem.limits.thicknesses) {
    plan.levels.push_back(plan.levels.back() + thickness);
    extend(problem, plan, found);
    plan.levels.pop_back();
  }
}

}  // namespace

Limits limits_between(int thinnest, int thickest, double z_step) {
  Limits limits{.z_step = z_step};
  for (int steps = thinnest; steps <= thickest; ++steps) limits.thicknesses.push_back(steps);
  return limits;
}

CostPtr cost_from(std::function<double(int, int)> error, int top, double z_step,
                  CostInfo::Kind kind) {
  return std::make_shared<FunctionCost>(std::move(error), top, z_step, kind);
}

CostPtr in_seconds(const CostPtr& cost) {
  return std::make_shared<CostView>(CostInfo{"time", "s"}, cost);
}

CostPtr random_cost(Random& random, int top, double forbidden_share, CostInfo::Kind kind) {
  std::vector<double> table(4099);
  for (double& error : table)
    error = random.chance(forbidden_share) ? forbidden : random.between(0, 36) / 4.0;
  return cost_from(
      [table](int start, int end) {
        const double error = table[static_cast<unsigned>(start * 67 + end - start) % table.size()];
        return start == 0 && error == forbidden ? 1 : error;  // A fixed first layer stays possible.
      },
      top, 1, kind);
}

Problem random_problem(unsigned seed, int most_top) {
  Random random(seed);
  const int top = random.between(1, most_top);
  const int thinnest = random.between(top > 14 ? 2 : 1, 5);
  Limits limits = limits_between(thinnest, thinnest + random.between(0, 4));
  if (limits.thicknesses.size() > 2 && random.chance(0.25))
    limits.thicknesses.erase(limits.thicknesses.begin() + 1);
  if (random.chance(0.5)) limits.top_rule = TopRule::cover;
  if (random.chance(0.4)) {
    limits.first_layer = random.between(1, 8);
  } else {
    limits.start_below = random.chance(0.3);
  }
  while (random.chance(0.3)) limits.add_pin({random.between(0, top)});
  while (random.chance(0.25)) {
    const int from = random.between(0, top);
    const int least = random.between(thinnest, limits.thickest());
    limits.ranges.push_back(
        {from, from + random.between(1, 8), least, least + random.between(0, 2)});
  }
  if (random.chance(0.45)) limits.max_change = random.between(0, 2);
  if (random.chance(0.2)) limits.max_layer_error = random.between(6, 9);
  const auto kind = random.chance(0.5) ? CostInfo::Kind::amount : CostInfo::Kind::extent;
  return {random_cost(random, top, random.chance(0.3) ? 0.1 : 0, kind), limits};
}

std::vector<Plan> all_plans(const Problem& problem) {
  std::vector<Plan> found;
  Plan plan{problem.limits};
  plan.limits.top = problem.cost->top();
  for (int start = problem.limits.start_below ? -problem.limits.thickest() : 0; start <= 0;
       ++start) {
    plan.levels = {start};
    extend(problem, plan, found);
  }
  return found;
}

double worst_free_layer(const Plan& plan) {
  double worst = 0;
  for (int layer = plan.first_free_layer(); layer < plan.layer_count(); ++layer) {
    worst = std::max(worst, plan.measures.front().layers[layer]);
  }
  return worst;
}

Mesh random_solid(unsigned seed) {
  Random random(seed);
  const auto somewhere = [&](double reach) {
    return Vec3{random.real(-reach, reach), random.real(-reach, reach), random.real(-reach, reach)};
  };
  std::vector<MeshData> parts;
  for (int i = random.between(2, 4); i > 0; --i) {
    const Vec3 half{random.real(0.3, 1), random.real(0.3, 1), random.real(0.03, 0.4)};
    const MeshData shape =
        random.chance(0.3) ? shapes::sphere(half.x / 2, 8) : shapes::box(-1 * half, half);
    const Vec3 up = somewhere(1) + Vec3{0, 0, 1};
    parts.push_back(shapes::moved(shape, turn_up(up).then(Transform::translation(somewhere(0.6)))));
  }
  const Mesh mesh(shapes::together(parts));
  return mesh.transformed(Transform::translation({0, 0, -mesh.bounds().min.z}));
}

bool contains(const Mesh& mesh, const Vec3& point) {
  double half_angles = 0;
  for (std::size_t i = 0; i < mesh.triangles().size(); ++i) {
    const auto corners = mesh.corners(i);
    const Vec3 a = corners[0] - point;
    const Vec3 b = corners[1] - point;
    const Vec3 c = corners[2] - point;
    half_angles +=
        std::atan2(dot(a, cross(b, c)), length(a) * length(b) * length(c) + dot(a, b) * length(c) +
                                            dot(b, c) * length(a) + dot(c, a) * length(b));
  }
  return half_angles > std::numbers::pi;
}

}  // namespace slicegraph
