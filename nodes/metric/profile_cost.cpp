#include "metric/profile_cost.hpp"

#include <algorithm>
#include "metric/stored_cost.hpp"

namespace slicegraph {
namespace {

class IntegralCost : public StoredCost {
 public:
  IntegralCost(CostInfo info, double z_step, const std::vector<double>& densities)
      : StoredCost(std::move(info), z_step, static_cast<int>(densities.size())),
        densities_(densities),
        integral_(densities, z_step) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    const double below = integral_.below(start);
    int end = start + thinnest;
    for (double& error : errors) error = integral_.below(end++) - below;
  }
  [[nodiscard]] std::span<const double> prefix_sums() const override { return integral_.all(); }

  void save(Saver& out) const override { out(Kind::integral, densities_); }

 private:
  std::vector<double> densities_;
  RunningSum integral_;
};

class PeakCost : public StoredCost {
 public:
  PeakCost(CostInfo info, double z_step, std::vector<double> densities)
      : StoredCost(std::move(info), z_step, static_cast<int>(densities.size())),
        densities_(std::move(densities)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    double peak = 0;
    for (int thickness = 1; thickness < thinnest + std::ssize(errors); ++thickness) {
      const int step = start + thickness - 1;
      if (step >= 0 && step < top()) peak = std::max(peak, densities_[step]);
      if (thickness >= thinnest) errors[thickness - thinnest] = peak * thickness * z_step();
    }
  }
  [[nodiscard]] bool has_profile() const override { return true; }
  void save(Saver& out) const override { out(Kind::peak, densities_); }

 private:
  std::vector<double> densities_;
};

}  // namespace

RunningSum::RunningSum(const std::vector<double>& values, double scale) : sums_(values.size() + 1) {
  // The extra digits keep a difference of two sums as good as the values between them.
  long double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i)
    sums_[i + 1] = static_cast<double>((sum += values[i]) * scale);
}

CostPtr profile_cost(CostInfo info, double z_step, std::vector<double> densities,
                     LayerError layer_error) {
  // The plain sum of a profile's integrals is the same for every plan, so it could rank none.
  info.kind = CostInfo::Kind::extent;
  if (layer_error == LayerError::peak) {
    return std::make_shared<PeakCost>(std::move(info), z_step, std::move(densities));
  }
  return std::make_shared<IntegralCost>(std::move(info), z_step, densities);
}

}  // namespace slicegraph
