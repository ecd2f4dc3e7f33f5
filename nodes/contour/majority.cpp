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

/// The runs that one reading may hold. Each takes 8 bytes, and up to 16 more in its mask.
constexpr std::size_t most_runs = 8'000'000;

/// A reading holds millions of runs, so they are packed. No grid has rows too long for that.
struct BandRun {
  std::uint64_t row : 16;  ///< From the band's first.
  std::uint64_t begin : 24;
  std::uint64_t end : 24;
};

struct BandRuns {
  int first_row = 0;
  std::vector<std::uint32_t> starts;  ///< Of each layer's runs, from the first that is read.
  std::vector<BandRun> runs;
};

/// Sums squares of small pixels into large ones.
class Shrinker {
 public:
  Shrinker(int across, int columns)
      : across_(across), changes_(columns + 2), changed_(columns / 64 + 2) {
    for (int count = 0; count <= across * across; ++count)
      greys_.push_back((count * whole_pixel + across * across / 2) / (across * across));
  }

  void add(int first_row, const BandRun& run) {
    if (const int row = first_row + static_cast<int>(run.row); row >= (row_ + 1) * across_) {
      flush();
      row_ = row / across_;
    }
    add_edge(run.begin, 1);
    add_edge(run.end, -1);
  }
  Mask finish() {
    flush();
    mask_.shrink_to_fit();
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
    const std::vector<BandRuns> bands = scan(first, end, progress);
    std::vector<Mask> masks(end - first);
    // A few layers at a time have their runs next to each other in every band.
    parallel_pieces(masks.size(), 8, [&](std::size_t from, std::size_t to) {
      std::vector<Shrinker> shrinkers(to - from, Shrinker(across_, grid_.columns));
      for (const BandRuns& band : bands) {
        for (std::size_t i = from; i < to; ++i) {
          for (std::size_t run = band.starts[i]; run < band.starts[i + 1]; ++run)
            shrinkers[i - from].add(band.first_row, band.runs[run]);
        }
      }
      for (std::size_t i = from; i < to; ++i) masks[i] = shrinkers[i - from].finish();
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
  [[nodiscard]] std::vector<BandRuns> scan(int first, int end, const Progress& progress) const {
    struct Worker {
      std::optional<LayerFiller> filler;
      std::vector<std::pair<int, BandRun>> runs;
      std::vector<BandRuns> bands;
    };
    std::vector<PerWorker<Worker>> workers(worker_count());
    scan_columns(*columns_, progress, [&](const ColumnBand& band, std::size_t index) {
      Worker& worker = workers[index];
      if (!worker.filler) worker.filler.emplace(*columns_, plan_, weights_.get(), first, end);
      worker.runs.clear();
      std::vector<std::uint32_t> places(end - first + 1);
      worker.filler->majorities(band, [&](int layer, const Run<Fill>& run) {
        worker.runs.emplace_back(
            layer - first,
            BandRun{static_cast<std::uint64_t>(run.row - band.first_row),
                    static_cast<std::uint64_t>(run.begin), static_cast<std::uint64_t>(run.end)});
        ++places[layer - first + 1];
      });
      if (worker.runs.empty()) return;
      std::partial_sum(places.begin(), places.end(), places.begin());
      worker.bands.push_back({band.first_row, places, std::vector<BandRun>(worker.runs.size())});
      for (const auto& [layer, run] : worker.runs) worker.bands.back().runs[places[layer]++] = run;
    });
    std::vector<BandRuns> bands;
    for (Worker& worker : workers) std::ranges::move(worker.bands, std::back_inserter(bands));
    std::ranges::sort(bands, {}, &BandRuns::first_row);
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
