#pragma once
#include "slicegraph/data/layers.hpp"
#include "slicegraph/data/mesh.hpp"
#include "slicegraph/plugin.hpp"
#include "slicegraph/polygons.hpp"

namespace slicegraph {

/// The piece of a part that lies in one layer.
struct Slab {
  int layer = 0;      ///< Counted from 0.
  double bottom = 0;  ///< In mm, like `top`.
  double top = 0;
  /// The solid at a share of the layer's thickness, from 0 at its bottom to 1 at its top.
  std::function<Region(double share)> section;
};

/// The base of a rule that gives each layer its outline, for `contour=` in every pipeline that has
/// one.
class ContourRule : public Node {
 public:
  /// Files and reports call the rule `name`.
  explicit ContourRule(std::string name) : name_(std::move(name)) {}

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Plan> plan{this, "plan", "The plan whose layers get contours."};
  Param<double> max_gap{
      this,
      "max_gap",
      "Gaps in an open mesh up to this width are closed.",
      {.type = ParamType::length, .fallback = "2", .range = non_negative, .is_shared = true}};
  Output<Layers> layers{this, "layers", "A contour for each layer."};

  void run() final;

 protected:
  /// Many threads call this at once.
  [[nodiscard]] virtual Region contour(const Slab& slab) const = 0;

 private:
  std::string name_;
};

}  // namespace slicegraph
