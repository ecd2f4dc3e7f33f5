#pragma once
#include "data/mesh.hpp"
#include "data/plan.hpp"
#include "report/part_pictures.hpp"
#include "solve/optimal/curve.hpp"
#include "support/chart.hpp"

namespace slicegraph {

[[nodiscard]] PartPictures part_pictures(const Mesh& mesh);

/// HTML: the part with its layers coloured by thickness, and by the error that the plan is for.
[[nodiscard]] std::string plan_pictures(const PartPictures& part, const Plan& plan,
                                        const std::string& id);

/// A value for each layer, as steps over height.
[[nodiscard]] Chart::Points steps_of(const Plan& plan, const std::vector<double>& values);

/// One of a curve's totals against the layer count.
[[nodiscard]] Chart::Points points_of(const Curve& curve, std::size_t series = 0);

/// In mm.
[[nodiscard]] std::vector<double> layer_thicknesses(const Plan& plan);

}  // namespace slicegraph
