#include <fmt/core.h>
#include <tbb/task_arena.h>

#include "baseline/paper_algorithms.hpp"
#include "bench.hpp"
#include "metric/volume_error.hpp"
#include "model/read_model.hpp"
#include "sample/mesh_columns.hpp"
#include "solve/limits/make_limits.hpp"
#include "solve/optimal/plan_family.hpp"
#include "support/parallel.hpp"

namespace slicegraph::bench {
namespace {

constexpr double least_speedup = 20;

/// Whether every slice and every count has the same error both ways.
bool agree(const baseline::ErrorTable& table, const std::vector<double>& least,
           const PlanFamily& family, double voxel) {
  const Limits& limits = family.limits;
  std::vector<double> row(limits.thicknesses.size());
  for (int start = 0; start < table.top; ++start) {
    family.cost->row(start, limits.thinnest(), row);
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (std::llround(row[i] / voxel) != table.at(start, start + limits.thicknesses[i]))
        return false;
    }
  }
  for (std::size_t i = 0; i < family.objective.size(); ++i) {
    if (std::round(family.objective[i] / voxel) != least.at(family.curve.counts[i])) return false;
  }
  return std::ssize(least) - std::ranges::count(least, forbidden) == std::ssize(family.objective);
}

void compare(const std::string& name, const Mesh& mesh, double pixel, bool& all_met) {
  const Limits limits = make_limits(
      {.z_step = 0.001875, .pixel = pixel, .first_layer = 0.2, .top_rule = TopRule::cover});
  CostPtr cost;
  PlanFamily family;
  const double table_s =
      median_seconds(5, [&] { cost = volume_error(*mesh_columns(mesh, pixel), limits); });
  const double solver_s = median_seconds(5, [&] {
    family = plan_family({cost, limits});
    std::ignore = plan_with_count(family, knee_count(family.curve));
  });

  baseline::ErrorTable table;
  std::vector<double> least;
  const double first_s =
      median_seconds(1, [&] { table = baseline::algorithm_1(*mesh_columns(mesh, pixel), limits); });
  const double second_s = median_seconds(1, [&] { least = baseline::algorithm_2(table, limits); });

  const double speedup = (first_s + second_s) / (table_s + solver_s);
  const bool same = agree(table, least, family, pixel * pixel * limits.z_step);
  fmt::print("| {} | {} | {:.3f} | {:.3f} | {:.2f} | {:.2f} | {:.0f}× | {} | {} |\n", name,
             worker_count(), table_s, solver_s, first_s, second_s, speedup, same ? "yes" : "NO",
             verdict(same && speedup >= least_speedup, all_met));
}

}  // namespace

bool against_paper(const RealModels& models) {
  fmt::print(
      "\n| Model | Threads | Table, s | Solver, s | Algorithm 1, s | Algorithm 2, s | Speed-up |"
      " Same numbers | Target {}× |\n|---|---|---|---|---|---|---|---|---|\n",
      least_speedup);
  bool all_met = true;
  for (const auto& job : {std::pair{"armadillo29", 0.05}, std::pair{"man193", 0.1}}) {
    std::vector<std::string> warnings;
    const Mesh mesh = read_model(models.stl(job.first), 1, warnings);
    const auto run = [&] { compare(job.first, mesh, job.second, all_met); };
    if (worker_count() > 1) tbb::task_arena(1).execute(run);
    run();
  }
  return all_met;
}

}  // namespace slicegraph::bench
