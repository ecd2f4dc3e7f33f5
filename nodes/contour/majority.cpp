#include "contour/majority.hpp"

#include <bit>
#include <mutex>
#include <numeric>
#include <optional>
#include <utility>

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
  Shrinker(int across, int columns)
      : across_(across), changes_(columns + 2), changed_(columns / 64 + 2) {
    for (int count = 0; count <= across * across; ++count)
      greys_.push_back((count * whole_pixel + across * across / 2) / (across * across));
  }

  void add(const LayerRun& run) {
    if (run.row >= (row_ + 1) * across_) {
      flush();
      row_ = run.row / across_;
    }
    add_edge(run.begin, 1);
    add_edge(run.end, -1);
  }
  Mask finish() {
    flush();
    return std::move(mask_);
  }

 private:
  void add_edge(unsigned edge, int sign) {
    const unsigned column = edge / across_;
    const auto rest = static_cast<int>(edge % across_);
    changes_[column] += sign * (across_ - rest);
    changes_[column + 1] += sign * rest;
    for (const unsigned each : {column, column + 1})
      changed_[each / 64] |= std::uint64_t{1} << each % 64;
  }

  void flush() {
    int count = 0;
    int begin = 0;
    for (std::size_t word = 0; word < changed_.size(); ++word) {
      for (std::uint64_t& bits = changed_[word]; bits != 0; bits &= bits - 1) {
        const int column = static_cast<int>(64 * word) + std::countr_zero(bits);
        if (changes_[column] == 0) continue;
        extend(mask_, {row_, begin, column, greys_[count]});
        count += std::exchange(changes_[column], 0);
        begin = column;
      }
    }
  }

  int across_;
  int row_ = 0;
  std::vector<std::uint8_t> greys_;     ///< For each number of small pixels that are built.
  std::vector<int> changes_;            ///< From each column on, so many more are built.
  std::vector<std::uint64_t> changed_;  ///< A bit for each column that may have a change.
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
    // A few layers at a time have their runs next to each other in every band.
    parallel_pieces(masks.size(), 8, [&](std::size_t from, std::size_t to) {
      const int lowest = first + static_cast<int>(from);
      std::vector<Shrinker> shrinkers(to - from, Shrinker(across_, grid_.columns));
      for (const std::vector<LayerRun>& runs : bands) {
        for (auto run = std::ranges::lower_bound(runs, lowest, {}, &LayerRun::layer);
             run != runs.end() && run->layer - lowest < std::ssize(shrinkers); ++run)
          shrinkers[run->layer - lowest].add(*run);
      }
      for (std::size_t i = from; i < to; ++i) {
        masks[i] = shrinkers[i - from].finish();
        masks[i].shrink_to_fit();
      }
    });
    return masks;
  }

 private:
  void estimate_runs() {
    const std::size_t stride = columns_->band_count() / 24 + 8;
    expected_runs_.resize(plan_.layer_count());
    std::mutex adding;
    parallel_for((columns_->band_count() + stride - 1 - stride / 2) / stride, [&](std::size_t i) {
      ColumnBand band;
      columns_->read(stride / 2 + i * stride, band);
      std::vector<std::size_t> runs(plan_.layer_count());
      LayerFiller(*columns_, plan_, weights_.get(), 0, plan_.layer_count())
          .majorities(band, [&](int layer, const Run<Fill>&) { runs[layer] += stride; });
      const std::scoped_lock lock(adding);
      std::ranges::transform(expected_runs_, runs, expected_runs_.begin(), std::plus());
    });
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
