#include "metric/profile_cost.hpp"
#include "metric/read_profile.hpp"
#include "named_metric.hpp"

namespace slicegraph {
namespace {

struct ReadProfile : NamedMetric {
  static constexpr About about{"metric.csv", "A profile from a CSV file of heights and densities."};
  ReadProfile() : NamedMetric("profile") {}

  Param<std::filesystem::path> profile{this, "profile",
                                       "The file, with the columns z_mm and density."};

  void run() override {
    std::vector<double> densities = read_profile(*profile, limits_for_part());
    const StepWeights factors = step_weights(*triangle_surface(*mesh), unit_named(*unit));
    for (int step = 0; step < std::ssize(densities); ++step) densities[step] *= factors.at(step);
    cost = profile_cost(weighted(CostInfo{*name, unit_named(*unit)}, weights.get()), limits->z_step,
                        std::move(densities));
  }
};
SLICEGRAPH_NODE(ReadProfile);

}  // namespace
}  // namespace slicegraph
