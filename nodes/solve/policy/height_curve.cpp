#include "solve/policy/height_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solve/graph/best_path.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

double change_at(const CurveEdit& edit, double z) {
  const double distance = std::min(1.0, std::abs(z - edit.height) / edit.range);
  return edit.change *
         (1 - (edit.tool == CurveEdit::Tool::linear ? distance : distance * distance));
}

/// For each level below the plan's end, from its start: the highest level that a slice from there
/// may reach, negative where the layer must stay as it is, and 0 where no slice may start.
std::vector<int> room_to_move(const Plan& plan, const std::vector<CurveEdit>& edits, bool smooth) {
  const int base = plan.levels.front();
  std::vector<int> room(plan.levels.back() - base);
  int span_end = plan.levels.back();
  for (int layer = plan.layer_count() - 1; layer >= plan.first_free_layer(); --layer) {
    const auto touches = [&](const CurveEdit& edit) {
      return edit.change != 0 && plan.z(layer) < edit.height + edit.range &&
             plan.z(layer + 1) > edit.height - edit.range;
    };
    const int start = plan.levels[layer];
    if (smooth || std::ranges::any_of(edits, touches)) {
      std::fill_n(room.begin() + (start - base), plan.thickness(layer), span_end);
    } else {
      room[start - base] = -plan.levels[layer + 1];
      span_end = start;
    }
  }
  return room;
}

}  // namespace

Polyline height_curve(const Plan& plan, const std::vector<CurveEdit>& edits) {
  const Limits& limits = plan.limits;
  Polyline controls;
  for (int layer = std::min(plan.first_free_layer(), plan.layer_count() - 1);
       layer < plan.layer_count(); ++layer) {
    const double middle = (plan.z(layer) + plan.z(layer + 1)) / 2;
    double thickness = limits.height(plan.thickness(layer));
    for (const CurveEdit& edit : edits) thickness += change_at(edit, middle);
    controls.emplace_back(middle, std::clamp(thickness, limits.height(limits.thinnest()),
                                             limits.height(limits.thickest())));
  }

  // Repeating the end points makes the curve start and end on them.
  constexpr int samples_per_span = 8;
  const auto last = static_cast<int>(controls.size()) - 1;
  Polyline curve;
  for (int sample = 0; sample <= (last + 2) * samples_per_span; ++sample) {
    const double u = static_cast<double>(sample % samples_per_span) / samples_per_span;
    const double v = 1 - u;
    const std::array basis{v * v * v, 4 - 3 * u * u * (1 + v), 4 - 3 * v * v * (1 + u), u * u * u};
    auto& point = curve.emplace_back(0, 0);
    for (int i = 0; i < 4; ++i) {
      const auto& control = controls[std::clamp(sample / samples_per_span - 2 + i, 0, last)];
      point.first += basis[i] / 6 * control.first;
      point.second += basis[i] / 6 * control.second;
    }
  }
  return curve;
}

Plan edit_heights(const Plan& plan, const std::vector<CurveEdit>& edits, bool smooth,
                  const CostPtr& cost) {
  for (const CurveEdit& edit : edits) {
    if (edit.height + edit.range > 0 && edit.height - edit.range < plan.z(plan.layer_count()))
      continue;
    throw BadInput("the edit at {} mm lies outside the plan, which ends at {} mm",
                   show(edit.height), show(plan.z(plan.layer_count())));
  }
  const Polyline curve = height_curve(plan, edits);
  const std::vector<int> room = room_to_move(plan, edits, smooth);
  const SliceGraph graph(cost, plan.limits);
  const double step = plan.limits.z_step;

  const Objective closeness{
      [&](int start, std::span<const double> /*errors*/, std::span<Score> scores) {
        const int offset = start - plan.levels.front();
        const int reach = offset >= 0 && offset < std::ssize(room) ? room[offset] : 0;
        int thickness = plan.limits.thinnest();
        for (Score& score : scores) {
          const int end = start + thickness;
          const double miss = thickness * step - interpolate(curve, (start + end) * step / 2);
          score = end <= reach || end == -reach ? Score{0, thickness * miss * miss} : Score{};
          ++thickness;
        }
      }};
  auto path = best_path(graph, closeness).path;
  if (!path) {
    throw infeasible("the plan cannot be edited: it ends at {}, and the part's top is at {}",
                     plan.limits.describe(plan.levels.back()), plan.limits.describe(graph.top()));
  }
  Plan edited = graph.plan(std::move(*path), plan.method + ", edited");
  edited.tolerance = plan.tolerance;
  return edited;
}

}  // namespace slicegraph
