#include "exact/exact_plans.hpp"
#include "solid_node.hpp"

namespace slicegraph {
namespace {

struct Pins : SolidPlanner {
  static constexpr About about{
      "exact.pins", "Makes a solid's peak features boundaries, as far as they leave room."};

  Param<bool> pin_flats{this, "pin_flats", "Make level faces boundaries.", {.fallback = "true"}};
  Param<bool> pin_peaks{this,
                        "pin_peaks",
                        "With pin_flats, also level edges, corners and extreme points.",
                        {.fallback = "true"}};
  Input<Plan> given{this, "given", "A given plan, which switches off pins that are only a default.",
                    Need::optional};

  Output<Limits> pinned{this, "limits", "The limits, with the peak features pinned."};

  void check() override {
    if (!*pin_flats) ignore(pin_peaks, "pin_flats is off");
  }
  void run() override {
    using Kind = PeakFeature::Kind;
    const bool is_default = pin_flats.origin() == Origin::fallback;
    if (!*pin_flats || (is_default && (given || limits->are_layers_given))) {
      pinned = limits.shared();
      return;
    }
    std::vector<std::string> warnings;
    Limits result = pin_peak_features(*solid, {cost.shared(), *limits},
                                      *pin_peaks ? Kind::extreme_point : Kind::level_face,
                                      stated(pin_flats).strength, warnings);
    warn_all(warnings);
    pinned = std::move(result);
  }
};
SLICEGRAPH_NODE(Pins);

}  // namespace
}  // namespace slicegraph
