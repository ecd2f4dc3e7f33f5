#include "metric/section_costs.hpp"

#include "metric/profile_cost.hpp"
#include "metric/stored_cost.hpp"

namespace slicegraph {
namespace {

class VolumeDeviation : public StoredCost {
 public:
  VolumeDeviation(CostInfo info, double z_step, std::vector<double> areas,
                  std::vector<double> factors)
      : StoredCost(std::move(info), z_step, static_cast<int>(areas.size())),
        areas_(std::move(areas)),
        weights_{std::move(factors)} {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    const double base = area(start);
    double sum = 0;
    for (int thickness = 1; thickness < thinnest + std::ssize(errors); ++thickness) {
      sum += weights_.at(start + thickness - 1) * std::abs(area(start + thickness - 1) - base);
      if (thickness >= thinnest) errors[thickness - thinnest] = sum * z_step();
    }
  }

  [[nodiscard]] double unbuilt_above(int level) const override {
    double sum = 0;
    for (int step = level; step < top(); ++step) sum += weights_.at(step) * area(step);
    return sum * z_step();
  }

  void save(Saver& out) const override { out(Kind::volume_deviation, areas_, weights_.factors); }

 private:
  [[nodiscard]] double area(int step) const { return step >= 0 && step < top() ? areas_[step] : 0; }

  std::vector<double> areas_;
  StepWeights weights_;
};

}  // namespace

CostPtr area_deviation(const SectionProfile& sections, double least_share,
                       const StepWeights& weights) {
  const double least = least_share * *std::ranges::max_element(sections.area);
  std::vector<double> densities(sections.area.size());
  for (std::size_t i = 0; i < densities.size() && least > 0; ++i) {
    densities[i] = weights.at(static_cast<int>(i)) * std::abs(sections.growth[i]) /
                   (sections.z_step * std::max(sections.area[i], least));
  }
  return profile_cost(weighted({"area_deviation"}, weights.source), sections.z_step,
                      std::move(densities));
}

CostPtr volume_deviation(const SectionProfile& sections, const StepWeights& weights) {
  return std::make_shared<VolumeDeviation>(weighted({"volume_deviation", "mm3"}, weights.source),
                                           sections.z_step, sections.area, weights.factors);
}

CostPtr load_volume_deviation(CostInfo info, double z_step, Loader& in) {
  auto areas = in.take<std::vector<double>>();
  return std::make_shared<VolumeDeviation>(std::move(info), z_step, std::move(areas),
                                           in.take<std::vector<double>>());
}

}  // namespace slicegraph
