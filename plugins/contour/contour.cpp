#include "common/adapter.hpp"
#include "contour/coherent.hpp"
#include "contour/contour_errors.hpp"
#include "contour/majority.hpp"
#include "contour/rules.hpp"
#include "contour/shadow.hpp"
#include "contour/thickest_layer.hpp"
#include "geometry/each_layer.hpp"
#include "sample/mesh_columns.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct MeshReader : Adapter {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Param<double> max_gap = max_gap_of(this);
};

struct CastShadows : MeshReader {
  static constexpr About about{"contour.shadows",
                               "Each layer's part of the surface, seen from above."};
  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Output<Shadows> shadows{this, "shadows", "The strip that each layer's surface covers."};

  void run() override { shadows = cast_shadows(Slabs(*mesh, *plan, *max_gap), progress()); }
};
SLICEGRAPH_NODE(CastShadows);

constexpr const char* shadows_help =
    "The result of contour.shadows, which is otherwise computed here.";

struct WeightedReader : MeshReader {
  Input<Weights> weights{this, "weights", "How much each point matters, for the volume error.",
                         Need::optional};

  [[nodiscard]] std::shared_ptr<const Columns> sampled(const Plan& plan) const {
    require_same_mesh(weights.get(), *mesh);
    return mesh_columns(*mesh, plan.limits.pixel);
  }
};

/// The ports that make a node a contour rule, so that any one can stand in for another.
struct ContourNode : WeightedReader {
  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Output<Layers> layers{this, "layers", "A contour for each layer."};

  void deliver(std::string rule, const std::function<std::vector<Region>(const Slabs&)>& make,
               const Shadows* known = nullptr) {
    const Slabs slabs(*mesh, *plan, *max_gap, known);
    std::vector<Region> regions = make(slabs);
    warn_all(describe_losses(regions, slabs));
    layers = Layers{*plan, std::move(rule), std::move(regions)};
  }
  void deliver_by(std::string name, const ContourRuleFunction& rule,
                  const Shadows* known = nullptr) {
    deliver(
        std::move(name), [&](const Slabs& slabs) { return contours_by(rule, slabs, progress()); },
        known);
  }
};

struct Bottom : ContourNode {
  static constexpr About about{"contour.bottom", "The section at the bottom of each layer."};
  void run() override { deliver_by("bottom", section_at(0)); }
};
SLICEGRAPH_NODE(Bottom);

struct Middle : ContourNode {
  static constexpr About about{"contour.middle", "The section halfway up, as slicers take it."};
  void run() override { deliver_by("middle", section_at(0.5)); }
};
SLICEGRAPH_NODE(Middle);

struct Top : ContourNode {
  static constexpr About about{"contour.top", "The section at the top of each layer."};
  void run() override { deliver_by("top", section_at(1)); }
};
SLICEGRAPH_NODE(Top);

struct BestHeight : ContourNode {
  static constexpr About about{"contour.best_height",
                               "The section within each layer that has the least error."};
  Input<Shadows> shadows{this, "shadows", shadows_help, Need::optional};
  Param<std::string> least{this, "least", "The error that best_height goes by.",
                           one_of({"distance", "volume"})};

  void run() override {
    deliver_by("best_height",
               best_section(*least == "distance" ? ContourError::distance : ContourError::volume),
               shadows.get());
  }
};
SLICEGRAPH_NODE(BestHeight);

struct Medial : ContourNode {
  static constexpr About about{"contour.medial",
                               "The medial axis of each layer's surface, seen from above."};
  Input<Shadows> shadows{this, "shadows", shadows_help, Need::optional};
  Param<bool> refine{
      this, "refine", "Let the medial axis reach into lobes and bays.", {.fallback = "true"}};

  void run() override { deliver_by("medial", medial_contour(*refine), shadows.get()); }
};
SLICEGRAPH_NODE(Medial);

struct Majority : ContourNode {
  static constexpr About about{"contour.majority",
                               "The contour with the least volume error, pixel by pixel."};
  Output<Masks> masks{this, "masks", "The same outlines, as pixels."};

  void run() override {
    const auto pixels = majority_masks(sampled(*plan), *plan, weights.shared());
    deliver("majority",
            [&](const Slabs& slabs) { return contours_of(*pixels, slabs, progress()); });
    masks = pixels;
  }
};
SLICEGRAPH_NODE(Majority);

struct CoherentContours : ContourNode {
  static constexpr About about{"contour.coherent",
                               "Contours whose islands and holes agree from layer to layer."};
  Param<double> change_cost{this, "change_cost",
                            "The volume error, in mm³, that it is worth to keep an island or a "
                            "hole from coming or going.",
                            a_number(non_negative, "1")};

  void run() override {
    deliver("coherent", [&](const Slabs& slabs) {
      std::vector<Region> regions = coherent_contours(slabs, *change_cost, progress());
      const int changes = topology_changes(regions);
      context->record("topology_changes", changes);
      context->say(fmt::format("Changes of topology between layers: {} ({} with middle sections)",
                               changes, topology_changes(contours_by(section_at(0.5), slabs))));
      return regions;
    });
  }
};
SLICEGRAPH_NODE(CoherentContours);

struct MeasureContours : WeightedReader {
  static constexpr About about{
      "contour.measure", "The distance and volume errors of contours, and of plain sections."};
  Input<Layers> layers{this, "layers", "Contours for the part."};
  Input<Shadows> shadows{this, "shadows", shadows_help, Need::optional};
  Output<ContourErrors> errors{this, "errors", "The errors of each layer's contour."};
  Output<Plan> plan{this, "plan", "The contours' plan, with their errors."};

  void run() override {
    ContourErrors result =
        contour_errors(layers.shared(), Slabs(*mesh, layers->plan, *max_gap, shadows.get()),
                       *sampled(layers->plan), weights.get(), progress());
    plan = measured_plan(result);
    errors = std::move(result);
  }
};
SLICEGRAPH_NODE(MeasureContours);

struct Thickest : MeshReader {
  static constexpr About about{"contour.thickest_layer",
                               "The thickest uniform layers whose contours meet a tolerance."};
  Input<Limits> limits{this, "limits", "The thicknesses to choose from."};
  Param<double> max_distance{this, "max_distance",
                             "Use the thickest uniform layer with at most this distance error.",
                             a_length(positive)};
  Param<std::string> statistic{
      this, "statistic", "Whether max_distance bounds the mean over the layers, or each layer.",
      one_of({"mean", "worst"})};
  Input<Plan> given{this, "given", "A given plan, which would clash with the search.",
                    Need::optional};
  Param<std::string> contour{
      this,
      "contour",
      "The rule for the contours: medial, best_height, middle, bottom or top.",
      {.fallback = "medial"}};
  Param<std::optional<double>> layer{
      this, "layer", "A given thickness, which would clash with the search.", a_length(positive)};
  Output<Plan> plan{this, "plan", "The thickest uniform layers that meet max_distance."};

  void check() override {
    at_most_one({&max_distance, &layer});
    if (given) reject(max_distance, "give either plan or max_distance, not both");
    if (rule_named(*contour)) return;
    reject(contour,
           "max_distance works with medial, best_height, middle, bottom and top, not with "
           "contour=" +
               *contour);
  }

  void run() override {
    ThickestLayer found =
        thickest_layer(*mesh, *limits, rule_named(*contour), *max_gap, *max_distance,
                       *statistic == "mean" ? Statistic::mean : Statistic::worst, progress());
    const Plan& best = found.plan;
    context->say(fmt::format("Thickest uniform layer: {}, with a {} distance error of {} mm",
                             best.limits.describe(best.thickness(best.layer_count() - 1)),
                             *statistic, show(found.error, 3)));
    plan = std::move(found.plan);
  }
};
SLICEGRAPH_NODE(Thickest);

}  // namespace
}  // namespace slicegraph
