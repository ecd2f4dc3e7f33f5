#include "contour/thickest_layer.hpp"
#include "contour/rules.hpp"
#include "contour_node.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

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
