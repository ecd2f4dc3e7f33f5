#pragma once
#include <functional>
#include <random>

#include "data/mesh.hpp"
#include "data/plan.hpp"

// Small problems, and their answers by trying everything.
namespace slicegraph {

class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  double real(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 0x1p32;
  }
  bool chance(double share) { return real(0, 1) < share; }

 private:
  std::mt19937 engine_;
};

/// Every thickness from `thinnest` to `thickest` steps.
[[nodiscard]] Limits limits_between(int thinnest, int thickest, double z_step = 1);

[[nodiscard]] CostPtr cost_from(std::function<double(int start, int end)> error, int top,
                                double z_step = 1, CostInfo::Kind kind = CostInfo::Kind::amount);

/// The same values, as a time.
[[nodiscard]] CostPtr in_seconds(const CostPtr& cost);

/// Errors from 0 to 9 with no pattern, many ties, and a share of forbidden slices.
[[nodiscard]] CostPtr random_cost(Random& random, int top, double forbidden_share = 0,
                                  CostInfo::Kind kind = CostInfo::Kind::amount);

struct Problem {
  CostPtr cost;
  Limits limits;
};

/// A random cost under a random mix of all limits. It may have no plan.
[[nodiscard]] Problem random_problem(unsigned seed, int most_top = 24);

/// Every plan that the checker accepts, measured.
[[nodiscard]] std::vector<Plan> all_plans(const Problem& problem);

/// The largest error among the layers that are not exempt.
[[nodiscard]] double worst_free_layer(const Plan& plan);

/// Turned boxes and spheres that overlap, some of them thin, set on the bed.
[[nodiscard]] Mesh random_solid(unsigned seed);

/// Whether a point is inside, by the solid angle that the triangles fill around it.
[[nodiscard]] bool contains(const Mesh& mesh, const Vec3& point);

}  // namespace slicegraph
