#include "baseline/paper_algorithms.hpp"

#include <cstdlib>

#include "data/slice_cost.hpp"
#include "support/parallel.hpp"

namespace slicegraph::baseline {
namespace {

int sign(int k) { return k % 2 == 0 ? 1 : -1; }

void add_position(const std::vector<int>& b, ErrorTable& table) {
  const int m = static_cast<int>(b.size());
  const int t_max = table.t_max;
  for (int k = 0; k < m; ++k) {
    // As the text says, a slice is handled with its first intersection: z_i <= b_k < z_j, z_i >
    // b_k-1.
    const int lowest = k == 0 ? b[k] - t_max + 1 : std::max(b[k] - t_max, b[k - 1]) + 1;
    for (int z_i = lowest; z_i <= b[k]; ++z_i) {
      for (int z_j = b[k] + 1; z_j <= z_i + t_max; ++z_j) {
        int s = sign(k) * (z_i - b[k]);
        int l = k + 1;
        while (l < m && b[l] < z_j) {
          s += sign(l) * (b[l - 1] - b[l]);
          ++l;
        }
        s += sign(l) * (b[l - 1] - z_j);
        // The printed line lacks the factor of one half that equation 10 has.
        table.voxels[table.index(z_i, z_j)] += (z_j - z_i - std::abs(s)) / 2;
      }
    }
  }
}

}  // namespace

ErrorTable algorithm_1(const Columns& columns, const Limits& limits) {
  ErrorTable table{limits.level(columns.bounds().max.z), limits.reach()};
  table.voxels.resize(table.index(table.top + table.t_max, table.top + table.t_max + 1));
  std::vector<ErrorTable> others(worker_count() - 1, table);
  parallel_for_workers(columns.band_count(), [&](std::size_t index, std::size_t worker) {
    ColumnBand band;
    columns.read(index, band);
    std::vector<int> b;
    for (const ColumnBand::Ray& ray : band.rays) {
      b.clear();
      for (const Crossing& crossing : band.of(ray))
        b.push_back(nearest_level(crossing.z, limits.z_step));
      add_position(b, worker == 0 ? table : others[worker - 1]);
    }
  });
  for (const ErrorTable& other : others) {
    for (std::size_t i = 0; i < table.voxels.size(); ++i) table.voxels[i] += other.voxels[i];
  }
  return table;
}

std::vector<double> algorithm_2(const ErrorTable& table, const Limits& limits) {
  const int n = table.top;
  const int t_max = table.t_max;
  // The printed loop stops one short of the bound that the text derives.
  const int most = std::max(0, n - 2) / limits.thinnest() + 2;
  const std::size_t width = most + 1;
  std::vector<double> ring((t_max + 1) * width, forbidden);
  const auto errors_at = [&](int z) { return &ring[(z + t_max) % (t_max + 1) * width]; };
  std::vector<std::uint16_t> tau((n + t_max) * width);
  std::vector<double> least(width, forbidden);

  const int lowest_start = limits.start_below ? 1 - t_max : 0;
  for (int z = lowest_start; z <= 0 && limits.first_layer == 0; ++z) errors_at(z)[0] = 0;
  std::vector<const double*> below(t_max + 1);
  for (int z = 1; z < n + t_max; ++z) {
    double* here = errors_at(z);
    here[0] = forbidden;
    for (const int t : limits.thicknesses) below[t] = errors_at(z - t);
    parallel_pieces(most, most / worker_count() + 1, [&](std::size_t begin, std::size_t end) {
      for (std::size_t m = begin + 1; m <= end; ++m) {
        here[m] = forbidden;
        for (const int t : limits.thicknesses) {
          if (z - t >= n) continue;  // A slice must meet the part.
          const double error = below[t][m - 1] + static_cast<double>(table.at(z - t, z));
          if (error < here[m]) {
            tau[z * width + m] = static_cast<std::uint16_t>(t);
            here[m] = error;
          }
        }
      }
    });
    if (z == limits.first_layer) here[1] = static_cast<double>(table.at(0, z));
    for (std::size_t m = 1; m < width && z >= n; ++m) least[m] = std::min(least[m], here[m]);
  }
  return least;
}

}  // namespace slicegraph::baseline
