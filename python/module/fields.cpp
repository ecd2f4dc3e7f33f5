#include "fields.hpp"

#include <pybind11/stl.h>

#include "data/plan_figures.hpp"
#include "data/volume.hpp"
#include "exchange/wire_values.hpp"
#include "orient/poses.hpp"
#include "solve/optimal/curve.hpp"
#include "write/outcome.hpp"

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

py::dict outcome_fields(const Outcome& outcome) {
  py::list plates;
  for (const auto& [name, before, after, left_alone] : outcome.plates)
    plates.append(py::make_tuple(text_of(name), tuple_of(plan_message(before)),
                                 tuple_of(plan_message(after)), text_of(left_alone)));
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

py::dict volume_fields(const Volume& volume) {
  auto [counts, origin, distances] = volume.make_dense(*volume.level_set);
  return py::dict("distance"_a = owning<float>(std::move(distances)).attr("reshape")(counts),
                  "origin"_a = array_of({origin.x, origin.y, origin.z}), "voxel"_a = volume.voxel);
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

py::tuple tuple_of(Message message) {
  py::list arrays;
  for (Numbers& numbers : message.arrays) arrays.append(array_of(std::move(numbers)));
  return py::make_tuple(text_of(message.text), arrays);
}

py::dict fields_of(const Value& value) {
  const auto& [type, owner] = value;
  if (type == Outcome::type_name) return outcome_fields(as<Outcome>(value));
  if (type == Curve::type_name) return curve_fields(as<Curve>(value), owner);
  if (type == PlanFamily::type_name) return curve_fields(as<PlanFamily>(value).curve, owner);
  if (type == Poses::type_name) return poses_fields(as<Poses>(value), owner);
  return volume_fields(as<Volume>(value));
}

}  // namespace slicegraph::python
