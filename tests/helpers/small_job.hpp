#pragma once
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "data/mesh.hpp"

// A part of a few layers with a random mix of the planning parameters, and a judge of its plans
// that shares no code with the metrics, the solvers or the checker.
namespace slicegraph {

using Levels = std::vector<int>;

/// Heights count in steps. Every value that is set is given on the command line.
struct SmallJob {
  static constexpr double z_step = 0.0625;
  static constexpr int thinnest = 2;
  static constexpr int thickest = 5;

  /// A layer takes 70 s of filament, unless it is empty, and 70 s on a laser. Of resin it takes 5
  /// s, and 1 s for each step.
  enum class Process { resin, filament, laser };

  SmallJob(unsigned seed, Process process);

  MeshData part;
  int top = 0;
  std::vector<int> level_faces;  ///< The largest first, the top included.

  bool by_cusp = false;  ///< Otherwise the metric is the volume error.
  int first_layer = 0;
  bool ends_exactly = false;
  std::optional<int> pin, max_change, layer, layers;
  std::optional<double> tolerance, max_error, max_time, max_cusp, max_layer_error, quality;
  /// Weights of 3 and a region's tolerance on the cusp, both above the middle of the part.
  bool has_weights = false;
  std::optional<double> region_tolerance;
  std::string solver;
  std::vector<int> thicknesses{2, 3, 4, 5};
  bool has_set = false;          ///< Whether those are given as a set.
  std::optional<double> nozzle;  ///< If given, they follow from it.
  bool has_measures = false;     ///< The cusp, and the roughness by its peak.

  /// The files that the values name are weights.yaml and regions.yaml.
  [[nodiscard]] std::string values() const;
  [[nodiscard]] std::string weights_file() const;
  [[nodiscard]] std::string regions_file() const;

  /// The first given value that a plan does not hold; empty if it holds them all.
  [[nodiscard]] std::string broken_by(const Levels& plan) const;
  /// Every plan that holds them all.
  [[nodiscard]] std::vector<Levels> all_plans() const;
  /// The total by the metric.
  [[nodiscard]] double total(const Levels& plan) const;

  [[nodiscard]] double cusp(int start, int end, double below = 1, double above = 1) const;

 private:
  void make_part(unsigned seed);
  void choose_thicknesses(unsigned seed);
  void choose_values(unsigned seed);
  void each_stack(Levels& plan, const std::function<void(const Levels&)>& visit) const;
  [[nodiscard]] std::string broken_by_layer(int start, int end) const;

  [[nodiscard]] double error(int start, int end) const;
  [[nodiscard]] double surface(int start, int end) const;
  [[nodiscard]] double seconds(const Levels& plan) const;

  Process process_;
  std::vector<double> slopes_;  ///< The |n_z| of each step.
  std::function<double(int, int)> volume_;
};

}  // namespace slicegraph
