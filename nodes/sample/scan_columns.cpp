#include "sample/scan_columns.hpp"

#include <atomic>
#include <optional>

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {

void scan_columns(const Columns& columns, const Progress& progress,
                  const std::function<void(const ColumnBand&, std::size_t)>& visit) {
  constexpr std::size_t rays_per_tolerable_leak = 1000;
  const std::size_t count = columns.band_count();
  std::vector<PerWorker<ColumnBand>> bands(worker_count());
  std::vector<std::optional<Vec3>> first_leaks(count);
  std::atomic<std::size_t> rays = 0;
  std::atomic<std::size_t> leaks = 0;
  parallel_for_workers(count, [&](std::size_t index, std::size_t worker) {
    progress(static_cast<double>(index) / static_cast<double>(count));
    ColumnBand& band = bands[worker];
    columns.read(index, band);
    rays += band.rays.size();
    leaks += band.leaks.size();
    if (!band.leaks.empty()) first_leaks[index] = band.leaks.front();
    visit(band, worker);
  });

  if (leaks * rays_per_tolerable_leak > rays) {
    const Vec3 where = **std::ranges::find_if(first_leaks, &std::optional<Vec3>::has_value);
    throw BadInput(
        "the mesh is not closed: {} of {} rays go in and do not come out, the first at x = {}, "
        "y = {}; repair it, or use the voxel pipeline",
        leaks.load(), rays + leaks, show(where.x, 5), show(where.y, 5));
  }
  if (rays == 0) {
    throw BadInput("no ray meets the part at pixel={}; refine pixel, or check the part's units",
                   show(columns.grid().pixel));
  }
}

}  // namespace slicegraph
