#include "contour/majority.hpp"

#include <numeric>
#include <optional>

#include "contour/layer_fill.hpp"
#include "geometry/raster.hpp"
#include "sample/scan_columns.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// The runs that one reading may hold, at 16 bytes each.
constexpr std::size_t most_runs = 8'000'000;

struct LayerRun {
  std::int32_t layer;
  std::int32_t row;
  std::int32_t begin;
  std::int32_t end;
};

/// Sums squares of small pixels into large ones.
class Shrinker {
 public:
  explicit Shrinker(int across) : across_(across) {}

  void add(const LayerRun& run) {
    if (run.row / across_ != row_) flush();
    row_ = run.row / across_;
    for (const auto& [edge, sign] : {std::pair(run.begin, 1), std::pair(run.end, -1)}) {
      changes_.emplace_back(edge / across_, sign * (across_ - edge % across_));
      changes_.emplace_back(edge / across_ + 1, sign * (edge % across_));
    }
  }
  Mask finish() {
    flush();
    return std::move(mask_);
  }

 private:
  void flush() {
    std::ranges::sort(changes_);
    int count = 0;
    for (std::size_t i = 0; i + 1 < changes_.size(); ++i) {
      count += changes_[i].second;
      const int value = (count * whole_pixel + across_ * across_ / 2) / (across_ * across_);
      extend(mask_,
             {row_, changes_[i].first, changes_[i + 1].first, static_cast<std::uint8_t>(value)});
    }
    changes_.clear();
  }

  int across_;
  int row_ = 0;
  std::vector<std::pair<int, int>> changes_;  ///< From this column on, so many more are built.
  Mask mask_;
};

class MajorityMasks : public Masks {
 public:
  MajorityMasks(std::shared_ptr<const Columns> columns, Plan plan, WeightsPtr weights, int across)
      : columns_(std::move(columns)),
        plan_(std::move(plan)),
        weights_(std::move(weights)),
        across_(across),
        grid_(columns_->grid()) {
    grid_.pixel *= across;
    grid_.columns = (grid_.columns + across - 1) / across;
    grid_.rows = (grid_.rows + across - 1) / across;
    estimate_runs();
  }

  [[nodiscard]] const Plan& plan() const override { return plan_; }
  [[nodiscard]] const PixelGrid& grid() const override { return grid_; }

  [[nodiscard]] std::vector<Mask> read(int first, const Progress& progress) const override {
    int end = first + 1;
    for (std::size_t runs = expected_runs_[first];
         end < plan_.layer_count() && (runs += expected_runs_[end]) <= most_runs;) {
      ++end;
    }
    const std::vector<std::vector<LayerRun>> bands = scan(first, end, progress);
    std::vector<Mask> masks(end - first);
    parallel_for(masks.size(), [&](std::size_t i) {
      Shrinker shrinker(across_);
      for (const std::vector<LayerRun>& runs : bands) {
        const int layer = first + static_cast<int>(i);
        for (auto run = std::ranges::lower_bound(runs, layer, {}, &LayerRun::layer);
             run != runs.end() && run->layer == layer; ++run)
          shrinker.add(*run);
      }
      masks[i] = shrinker.finish();
      masks[i].shrink_to_fit();
    });
    return masks;
  }

 private:
  void estimate_runs() {
    const std::size_t stride = columns_->band_count() / 24 + 8;
    expected_runs_.resize(plan_.layer_count());
    LayerFiller filler(*columns_, plan_, weights_.get(), 0, plan_.layer_count());
    ColumnBand band;
    for (std::size_t index = stride / 2; index < columns_->band_count(); index += stride) {
      columns_->read(index, band);
      filler.majorities(band,
                        [&](int layer, const Run<Fill>&) { expected_runs_[layer] += stride; });
    }
  }

  /// The runs of each band that has any, by layer.
  [[nodiscard]] std::vector<std::vector<LayerRun>> scan(int first, int end,
                                                        const Progress& progress) const {
    struct Worker {
      std::optional<LayerFiller> filler;
      std::vector<LayerRun> runs;
      std::vector<std::vector<LayerRun>> bands;
    };
    std::vector<PerWorker<Worker>> workers(worker_count());
    scan_columns(*columns_, progress, [&](const ColumnBand& band, std::size_t index) {
      Worker& worker = workers[index];
      if (!worker.filler) worker.filler.emplace(*columns_, plan_, weights_.get(), first, end);
      worker.runs.clear();
      std::vector<std::size_t> places(end + 1);
      worker.filler->majorities(band, [&](int layer, const Run<Fill>& run) {
        worker.runs.push_back({layer, run.row, run.begin, run.end});
        ++places[layer + 1];
      });
      if (worker.runs.empty()) return;
      std::partial_sum(places.begin(), places.end(), places.begin());
      std::vector<LayerRun>& sorted = worker.bands.emplace_back(worker.runs.size());
      for (const LayerRun& run : worker.runs) sorted[places[run.layer]++] = run;
    });
    std::vector<std::vector<LayerRun>> bands;
    for (Worker& worker : workers) std::ranges::move(worker.bands, std::back_inserter(bands));
    std::ranges::sort(bands, {}, [](const std::vector<LayerRun>& runs) { return runs[0].row; });
    return bands;
  }

  std::shared_ptr<const Columns> columns_;
  Plan plan_;
  WeightsPtr weights_;
  int across_;
  PixelGrid grid_;
  std::vector<std::size_t> expected_runs_;  ///< For each layer.
};

}  // namespace

std::shared_ptr<const Masks> majority_masks(std::shared_ptr<const Columns> columns, Plan plan,
                                            WeightsPtr weights, int rays_across) {
  return std::make_shared<MajorityMasks>(std::move(columns), std::move(plan), std::move(weights),
                                         rays_across);
}

}  // namespace slicegraph
