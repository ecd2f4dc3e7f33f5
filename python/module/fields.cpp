#include "fields.hpp"

#include <pybind11/stl.h>

#include "data/layers.hpp"
#include "exchange/subjects.hpp"
#include "orient/poses.hpp"
#include "resin/screen_masks.hpp"
#include "solve/optimal/curve.hpp"
#include "write/outcome.hpp"
#include "write/plan_json.hpp"

namespace slicegraph::python {
namespace {

using namespace py::literals;
using Holder = std::shared_ptr<const void>;

template <class T>
const T& as(const Value& value) {
  if (value.type != T::type_name) throw py::type_error("the value is a " + value.type);
  return *static_cast<const T*>(value.value.get());
}

/// The items, each as one `Scalar` or a row of them, for as long as the array holds on to `owner`.
template <class Scalar, class Item>
py::array view(const std::vector<Item>& items, const Holder& owner) {
  constexpr std::size_t item_size = sizeof(Item);
  constexpr py::ssize_t width = item_size / sizeof(Scalar);
  std::vector<py::ssize_t> shape{std::ssize(items)};
  if (width > 1) shape.push_back(width);
  const py::capsule base(new Holder(owner), [](void* held) { delete static_cast<Holder*>(held); });
  py::array array(py::dtype::of<Scalar>(), shape, items.data(), base);
  array.attr("setflags")("write"_a = false);
  return array;
}

template <class Scalar, class Item>
py::array owning(std::vector<Item> items) {
  const auto held = std::make_shared<const std::vector<Item>>(std::move(items));
  return view<Scalar>(*held, held);
}

py::dict plan_fields(const Plan& plan, const Holder& owner) {
  const py::dict errors;
  const py::dict layer_errors;
  py::object time = py::none();
  for (const Measure& measure : plan.measures) {
    layer_errors[text_of(measure.info.key())] = view<double>(measure.layers, owner);
    for (const auto& [name, total] : totals_of(measure, plan)) {
      if (measure.info.is_print_time()) {
        time = py::float_(total);
      } else {
        errors[text_of(name)] = total;
      }
    }
  }
  Numbers thickness(plan.layer_count());
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    thickness[layer] = plan.limits.height(plan.thickness(layer));
  return py::dict("z"_a = array_of(plan.heights()), "thickness"_a = array_of(std::move(thickness)),
                  "errors"_a = errors, "layer_errors"_a = layer_errors, "time_s"_a = time,
                  "method"_a = text_of(plan.method), "tolerance"_a = plan.tolerance,
                  "lower_bound"_a = shown_lower_bound(plan), "limits"_a = limits_json(plan.limits));
}

py::dict outcome_fields(const Outcome& outcome, const Holder& owner) {
  py::list plates;
  for (const auto& [name, before, after, left_alone] : outcome.plates)
    plates.append(py::make_tuple(text_of(name), plan_fields(before, owner),
                                 plan_fields(after, owner), text_of(left_alone)));
  py::list changes;
  for (const std::string& change : outcome.changes) changes.append(text_of(change));
  return py::dict("plates"_a = plates, "changes"_a = changes,
                  "next_step"_a = text_of(outcome.next_step));
}

py::dict curve_fields(const Curve& curve, const Holder& owner) {
  const py::dict totals;
  for (const Curve::Series& series : curve.series) {
    const auto key = text_of(shown_key(series.info));
    if (series.info.kind == CostInfo::Kind::amount) {
      totals[key] = view<double>(series.totals, owner);
      continue;
    }
    Numbers means(curve.counts.size());
    for (std::size_t i = 0; i < means.size(); ++i) means[i] = curve.shown(series, i);
    totals[key] = array_of(std::move(means));
  }
  return py::dict("layers"_a = view<int>(curve.counts, owner), "totals"_a = totals);
}

py::dict mesh_fields(const Mesh& mesh, const Holder& owner) {
  std::vector<Vec3> vertices(mesh.vertex_count());
  for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] = mesh.vertex(i);
  return py::dict("vertices"_a = owning<double>(std::move(vertices)),
                  "faces"_a = view<std::uint32_t>(mesh.triangles(), owner));
}

py::dict layers_fields(const Layers& layers, const Holder& owner) {
  py::list regions;
  for (const Region& region : layers.regions) {
    py::list rings;
    for (const Ring& ring : region) rings.append(view<double>(ring, owner));
    regions.append(py::tuple(rings));
  }
  return py::dict("regions"_a = py::tuple(regions));
}

py::dict masks_fields(const ScreenMasks& masks) {
  const Screen& screen = masks.screen;
  return py::dict("count"_a = masks.masks->plan().layer_count(), "rows"_a = screen.height(),
                  "columns"_a = screen.width(), "pixel"_a = screen.size.x / screen.columns);
}

py::dict poses_fields(const Poses& poses, const Holder& owner) {
  constexpr double none = std::numeric_limits<double>::quiet_NaN();
  const auto column = [&](auto member) {
    Numbers values;
    for (const Poses::Pose& pose : poses.all)
      values.push_back(pose.trial ? (*pose.trial).*member : none);
    return array_of(std::move(values));
  };
  std::vector<Vec3> up;
  Numbers scores;
  for (const Poses::Pose& pose : poses.all) {
    up.push_back(pose.direction.up);
    scores.push_back(pose.trial ? pose.score : none);
  }
  return py::dict("up"_a = owning<double>(std::move(up)), "score"_a = array_of(std::move(scores)),
                  "layers"_a = column(&Trial::layers), "error"_a = column(&Trial::error),
                  "height"_a = column(&Trial::height),
                  "overhang_area"_a = column(&Trial::overhang_area),
                  "support_volume"_a = column(&Trial::support_volume),
                  "contact_area"_a = column(&Trial::contact_area),
                  "best"_a = view<std::size_t>(poses.best, owner));
}

}  // namespace

py::str text_of(const std::string& bytes) {
  return py::bytes(bytes).attr("decode")("utf-8", "replace");
}

py::array array_of(Numbers numbers) { return owning<double>(std::move(numbers)); }

py::dict fields_of(const Value& value) {
  const auto& [type, owner] = value;
  if (type == Plan::type_name) return plan_fields(as<Plan>(value), owner);
  if (type == Outcome::type_name) return outcome_fields(as<Outcome>(value), owner);
  if (type == Limits::type_name) return py::dict("json"_a = limits_json(as<Limits>(value)));
  if (type == Curve::type_name) return curve_fields(as<Curve>(value), owner);
  if (type == PlanFamily::type_name) return curve_fields(as<PlanFamily>(value).curve, owner);
  if (type == Mesh::type_name) return mesh_fields(as<Mesh>(value), owner);
  if (type == Layers::type_name) return layers_fields(as<Layers>(value), owner);
  if (type == ScreenMasks::type_name) return masks_fields(as<ScreenMasks>(value));
  if (type == Poses::type_name) return poses_fields(as<Poses>(value), owner);
  return {};
}

py::tuple ask_cost(const Value& cost, const Value& limits, const Message& question) {
  const CostView costs{as<SliceCost>(cost), as<Limits>(limits)};
  Message answer;
  {
    const py::gil_scoped_release released;
    costs.cost.require_grid(costs.limits.z_step, costs.limits.top.value_or(costs.cost.top()));
    answer = costs.answer(question);
  }
  py::list arrays;
  for (Numbers& numbers : answer.arrays) arrays.append(array_of(std::move(numbers)));
  return py::make_tuple(answer.text, arrays);
}

py::list mask_runs(const Value& masks, int first) {
  const auto& screen = as<ScreenMasks>(masks);
  if (first < 0 || first >= screen.masks->plan().layer_count()) throw py::index_error("no layer");
  std::vector<std::vector<std::array<int, 4>>> layers;
  {
    const py::gil_scoped_release released;
    for (Mask& mask : screen.masks->read(first, no_progress)) {
      auto& runs = layers.emplace_back();
      for (const auto& run : screen.as_picture(std::move(mask)))
        runs.push_back({run.row, run.begin, run.end, run.value});
    }
  }
  py::list arrays;
  for (auto& runs : layers) arrays.append(owning<int>(std::move(runs)));
  return arrays;
}

}  // namespace slicegraph::python
