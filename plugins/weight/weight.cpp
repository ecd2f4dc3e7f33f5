#include "common/adapter.hpp"
#include "common/step_params.hpp"
#include "metric/bounds.hpp"
#include "model/face_tolerances.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "weight/carried_weights.hpp"
#include "weight/face_weights.hpp"
#include "weight/formula_weights.hpp"
#include "weight/regions.hpp"
#include "weight/saliency.hpp"
#include "weight/weights_file.hpp"

namespace slicegraph {
namespace {

constexpr Range a_weight{0, Weights::most};
constexpr const char* combine_help = "How several weights become one.";

struct WeightNode : Adapter {
  Output<Weights> result{this, "weights", "How much each point matters."};
};

struct WeightFormula : WeightNode {
  static constexpr About about{"weight.formula", "How much each point matters, as a formula."};

  Param<std::string> weight{this, "weight",
                            "The weight, as an expression of x, y, z, nx, ny and nz."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};

  void check() override {
    blame(weight, [&] { return formula_weights(*weight, *constants); });
  }
  void run() override { result = formula_weights(*weight, *constants); }
};
SLICEGRAPH_NODE(WeightFormula);

struct Region : WeightNode {
  static constexpr About about{"weight.region",
                               "One weight inside a box, a sphere or a range of heights."};

  Param<std::vector<double>> box{
      this, "box", "A box: its lowest corner's x, y and z, then its highest corner's.",
      a_length({})};
  Param<std::vector<double>> sphere{
      this, "sphere", "A sphere: its centre's x, y and z, then its radius.", a_length({})};
  Param<std::vector<double>> heights{
      this, "heights", "The lowest and the highest height of the region.", a_length({})};
  Param<double> weight{this, "weight", "The weight inside the region.", a_number(a_weight)};
  Param<double> outside{this, "outside", "The weight outside the region.", a_number(a_weight, "1")};

  void check() override {
    at_most_one({&box, &sphere, &heights});
    const auto b = *box;
    const bool valid = (b.size() == 6 && b[0] <= b[3] && b[1] <= b[4] && b[2] <= b[5]) ||
                       ((*sphere).size() == 4 && (*sphere)[3] > 0) ||
                       ((*heights).size() == 2 && (*heights)[0] <= (*heights)[1]);
    if (!valid)
      reject(
          "a region is a box of 6 lengths, a sphere of 4 or heights of 2, and must not be empty");
  }
  void run() override {
    if (const auto s = *sphere; !s.empty()) {
      result = sphere_weights({s[0], s[1], s[2]}, s[3], *weight, *outside);
      return;
    }
    const auto b = box.is_set() ? *box : std::vector{-Box::far, -Box::far, (*heights)[0],
                                                     Box::far,  Box::far,  (*heights)[1]};
    result = box_weights({{b[0], b[1], b[2]}, {b[3], b[4], b[5]}}, *weight, *outside);
  }
};
SLICEGRAPH_NODE(Region);

struct Combine : WeightNode {
  static constexpr About about{"weight.combine", "The product, sum or maximum of weights."};

  Inputs<Weights> parts{this, "weights", "The weights to combine."};
  Param<std::string> combine{this, "combine", combine_help, one_of({"product", "sum", "max"})};

  void run() override { result = combine_weights(parts.values(), combination_named(*combine)); }
};
SLICEGRAPH_NODE(Combine);

/// Weights that depend on the part.
struct PartWeights : WeightNode {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Mesh> original{
      this, "original",
      "If the mesh was remade, as from voxels: the placed part that files refer to.",
      Need::optional};

  [[nodiscard]] const Mesh& part() const { return original ? *original : *mesh; }
  void deliver(const WeightsPtr& weights) { result = carried_over(weights, *mesh); }
};

struct Saliency : PartWeights {
  static constexpr About about{"weight.saliency",
                               "How much each point of the surface draws the eye."};

  Param<double> least{this, "least_saliency",
                      "The weight of a featureless surface; the most salient has 1.",
                      a_number(a_share, "0.1")};

  void run() override { deliver(saliency_weights(part(), *least, progress())); }
};
SLICEGRAPH_NODE(Saliency);

struct Read : Saliency {
  static constexpr About about{"weight.read", "Weights from files of any kind, or from saliency."};

  Param<std::vector<std::filesystem::path>> sources{
      this,
      "weights",
      "Where layers matter: saliency, regions and strokes in YAML, values in CSV or PLY, or a .vdb "
      "grid.",
      {.choices = {"saliency"}, .required = true}};
  Param<std::string> combine{this, "combine", combine_help, one_of({"product", "sum", "max"})};
  Param<std::optional<std::string>> grid{this, "weights_grid",
                                         "The grid's name in a .vdb file that has several."};

  void check() override {
    if (std::ranges::count(*sources, "saliency") == 0)
      ignore(least, "the weights have no saliency");
    if ((*sources).size() == 1) ignore(combine, "there is only one source of weights");
  }
  void run() override {
    // Saliency takes long, so the files are read, and refused, first.
    const auto paths = *sources;
    std::vector<WeightsPtr> parts;
    for (const auto& path : paths) {
      if (path != "saliency") parts.push_back(read(path));
    }
    if (parts.size() < paths.size()) parts.push_back(saliency_weights(part(), *least, progress()));
    deliver(combine_weights(std::move(parts), combination_named(*combine)));
  }

 private:
  [[nodiscard]] WeightsPtr read(const std::filesystem::path& path) const {
    const std::string extension = lower(path.extension().string());
    if (extension == ".vdb")
      return call<Weights>("vdb.weights", {{"path", path}, {"grid", (*grid).value_or("")}});
    if (extension == ".ply") return weights_from_ply(path, part());
    if (extension == ".csv" || extension == ".tsv" || extension == ".txt")
      return weights_from_csv(path, part());
    return read_weights_file(path, part().placement());
  }
};
SLICEGRAPH_NODE(Read);

struct Tolerances : PartWeights {
  static constexpr About about{
      "weight.tolerances",
      "Regions with tolerances, as weights under which an error of 1 holds them."};

  Param<std::filesystem::path> path{this, "path", "A YAML file of regions, each with a tolerance."};

  Input<SliceCost> metric{this, "metric", "The plan's metric.", Need::optional};
  Input<Limits> limits{this, "limits", "The limits.", Need::optional};
  Param<std::optional<std::string>> region_metric{
      this, "region_metric", "The metric for the regions, if the user has named one."};
  Output<Limits> for_metric{
      this, "limits",
      "The same limits, unless the regions are to bound the cusp in place of the plan's metric.",
      Need::optional};

  void run() override {
    result = read_tolerances_file(*path, part().placement());
    if (region_metric.is_set() || !metric || can_bound_regions(metric->info()))
      for_metric = limits.shared();
  }
};
SLICEGRAPH_NODE(Tolerances);

struct FaceTolerances : PartWeights {
  static constexpr About about{
      "weight.face_tolerances",
      "Tolerances of STEP faces, as weights under which a cusp of 1 holds them."};

  FaceToleranceParams asked{this};

  void check() override {
    if (!asked.tolerances.is_set()) reject("face_tolerances=... is required");
    asked.check();
  }

  void run() override {
    const auto faces = call<Faces>("exact.read_faces", {{"path", (*asked.model).front()},
                                                        {"deflection", show(*asked.deflection)}});
    deliver(weights_from_faces(with_tolerances(*faces, 0, *asked.tolerances), part()));
  }
};
SLICEGRAPH_NODE(FaceTolerances);

}  // namespace
}  // namespace slicegraph
