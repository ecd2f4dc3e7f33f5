#include "beads/cast_beads.hpp"

#include <numbers>

#include "beads/footprint.hpp"
#include "geometry/facets.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Beads fuse across a gap of up to twice this.
constexpr double fusing_reach = 0.1;
/// Air this near to a side, or this near to a top or a bottom that it is open to, is an error.
constexpr double rim_width = 0.25;
constexpr float skin_depth = 1;
/// Errors are gathered in cubes of about this size, and each cube asks for its nearest face once.
constexpr double patch_size = 0.5;
/// Thinner errors come from the decimals of G-code.
constexpr float thinnest_error = 6e-4F;

/// Where a ray passes through a bead, or near it.
struct Hit {
  Span full;       ///< The bead's whole thickness.
  float inset;     ///< How much its edge takes from both ends of that; all, if the ray misses it.
  float x, y;      ///< The direction from the bead's centre line to the ray.
  bool is_square;  ///< Whether a square edge would hold the ray.
};

/// Turns a bead into hits.
class BeadCaster {
 public:
  BeadCaster(const std::vector<Bead>& beads, std::size_t index, std::optional<double> edge_ratio)
      : bead_(beads[index]),
        half_width_(std::min(bead_.width(), widest_bead) / 2),
        depth_(edge_ratio ? std::min(bead_.thickness() / *edge_ratio, half_width_) : 0),
        flat_(half_width_ - std::numbers::pi / 4 * depth_),
        footprint_(bead_, std::max(half_width_ + fusing_reach, flat_ + depth_)) {
    if (index + 1 < beads.size() && beads[index + 1].continues)
      onwards_ = flat(beads[index + 1].to) - flat(bead_.to);
  }

  [[nodiscard]] const Footprint& footprint() const { return footprint_; }

  void cast(const PixelGrid& grid, int row, std::vector<std::vector<Hit>>& columns) const {
    const auto add_hit = [&](int column, double share, const Vec2& offset) {
      // Around a joint, a ray belongs to the bead that it lies beside. The first has the wedge
      // between the two.
      if (share >= 1 && dot(offset, onwards_) > 0) return;
      const double top = bead_.from.z + std::clamp(share, 0.0, 1.0) * (bead_.to.z - bead_.from.z);
      if (top <= bead_.floor) return;
      const double distance = length(offset);
      double filled = distance < flat_ ? 1 : 0;
      if (distance >= flat_ && distance < flat_ + depth_) {
        const double out = (distance - flat_) / depth_;
        filled = std::sqrt(1 - out * out);
      }
      const Vec2 direction = 1 / std::max(distance, 1e-9) * offset;
      columns[column].push_back({{static_cast<float>(bead_.floor), static_cast<float>(top)},
                                 static_cast<float>(filled > 0 ? (1 - filled) / 2 : 1),
                                 static_cast<float>(direction.x),
                                 static_cast<float>(direction.y),
                                 distance < half_width_});
    };
    footprint_.for_each_pixel(grid, row, add_hit, !bead_.continues);
  }

 private:
  const Bead& bead_;
  double half_width_;
  double depth_;  ///< Of the edge.
  double flat_;   ///< Half the width of the top.
  Footprint footprint_;
  Vec2 onwards_;
};

/// Beads mostly lie on each other, so joining each to the last leaves `unite` a few spans to sort.
void add_joining(Spans& spans, const Span& span) {
  if (spans.empty() || span.low < spans.back().low || span.low > spans.back().high)
    return spans.push_back(span);
  spans.back().high = std::max(spans.back().high, span.high);
}

/// Compares some rows of rays.
class Band {
 public:
  Casting result;

  Band(const IndexedPart& part, std::vector<std::vector<Hit>>& columns, int rows_in_patch)
      : part_(part), grid_(part.rays.grid()), columns_(columns), across_(rows_in_patch) {}

  void compare(int row) {
    for (int column = 0; column < grid_.columns; ++column) {
      const std::span<const Span> solid = part_.rays.at(row, column);
      std::vector<Hit>& hits = columns_[column];
      if (solid.empty() && hits.empty()) continue;
      lay(hits, solid);
      hits.clear();
      subtract(plastic_, solid, errors_);
      result.built.extra += note_errors(row, column);
      if (solid.empty()) continue;
      find_core(row, column);
      find_missing(solid);
      result.built.missing += note_errors(row, column);
      subtract(solid, core_, a_);
      intersect(a_, errors_, b_);
      result.rim += total_length(a_) * pixel_area();
      result.missing_rim += total_length(b_) * pixel_area();
    }
  }

  /// Gives each cube's errors to the face that is nearest to them.
  void finish() {
    std::ranges::stable_sort(pieces_, {}, &Piece::cube);
    for (auto first = pieces_.begin(); first != pieces_.end();) {
      const auto end = std::find_if(first, pieces_.end(),
                                    [&](const Piece& piece) { return piece.cube != first->cube; });
      gather({first, end});
      first = end;
    }
  }

 private:
  struct Piece {
    std::uint64_t cube;
    float x, y;
    Span span;
  };

  [[nodiscard]] double pixel_area() const { return grid_.pixel * grid_.pixel; }

  /// Sets `plastic_`.
  void lay(std::vector<Hit>& hits, std::span<const Span> solid) {
    constexpr std::size_t most_neighbours = 5;
    constexpr float opposite = -0.4F;  // The cosine of about 115 degrees.
    const auto top = [](const Hit& hit) { return hit.full.high; };
    if (!std::ranges::is_sorted(hits, {}, top)) std::ranges::stable_sort(hits, {}, top);
    plastic_.clear();
    a_.clear();
    b_.clear();
    double laid = 0;
    for (std::size_t i = 0; i < hits.size(); ++i) {
      const Hit& hit = hits[i];
      if (hit.is_square) {
        add_joining(b_, hit.full);
        laid += hit.full.high - hit.full.low;
      }
      const float inset = hit.inset * (hit.full.high - hit.full.low);
      if (hit.inset < 1) add_joining(plastic_, {hit.full.low + inset, hit.full.high - inset});
      if (hit.inset == 0) continue;
      for (std::size_t j = i + 1; j < std::min(hits.size(), i + 1 + most_neighbours); ++j) {
        const Hit& other = hits[j];
        const Span both{std::max(hit.full.low, other.full.low), hit.full.high};
        if (both.high - both.low > thinnest_error && hit.x * other.x + hit.y * other.y < opposite)
          add_joining(a_, both);
      }
    }
    unite(b_);
    result.built.double_fill += std::max(0.0, laid - total_length(b_)) * pixel_area();

    unite(plastic_);
    if (a_.empty()) return;
    // Fused beads may stand above the part's surface, but they close no slot of the part.
    unite(a_);
    std::erase_if(a_, [&](const Span& fused) {
      return std::ranges::none_of(
          solid, [&](const Span& span) { return span.low < fused.high && fused.low < span.high; });
    });
    b_.clear();
    std::ranges::merge(plastic_, a_, std::back_inserter(b_), {}, &Span::low, &Span::low);
    unite(b_);
    std::swap(plastic_, b_);
  }

  /// Sets `core_` to the heights at which the part is solid all around the ray.
  void find_core(int row, int column) {
    const int far = std::max(1, static_cast<int>(std::lround(rim_width / grid_.pixel)));
    const int near = static_cast<int>(std::lround(far / std::numbers::sqrt2));
    const std::span<const Span> own = part_.rays.at(row, column);
    core_.assign(own.begin(), own.end());
    for (const int sign : {-1, 1}) {
      for (const auto& [x, y] : {std::pair(far, 0), {0, far}, {near, near}, {near, -near}}) {
        intersect(core_, part_.rays.at(row + sign * y, column + sign * x), a_);
        std::swap(core_, a_);
      }
    }
  }

  /// Sets `errors_`.
  void find_missing(std::span<const Span> solid) {
    subtract(solid, plastic_, errors_);
    a_.clear();
    auto span = solid.begin();
    for (const Span& air : errors_) {
      while (span->high < air.high) ++span;
      const Span hidden{air.low == span->low ? air.low + skin_depth : air.low,
                        air.high == span->high ? air.high - skin_depth : air.high};
      if (hidden.low < hidden.high) a_.push_back(hidden);
    }
    intersect(a_, core_, b_);
    subtract(errors_, b_, a_);
    std::swap(errors_, a_);
  }

  /// Cuts `errors_` into pieces, and returns their volume.
  double note_errors(int row, int column) {
    const auto x = static_cast<float>(grid_.x + (column + 0.5) * grid_.pixel);
    const auto y = static_cast<float>(grid_.y + (row + 0.5) * grid_.pixel);
    double sum = 0;
    for (const Span& span : errors_) {
      if (span.high - span.low < thinnest_error) continue;
      sum += span.high - span.low;
      for (auto level = static_cast<int>(std::floor(span.low / patch_size));
           level * patch_size < span.high; ++level) {
        pieces_.push_back({static_cast<std::uint64_t>(column / across_) << 32U |
                               static_cast<std::uint32_t>(level),
                           x,
                           y,
                           {std::max(span.low, static_cast<float>(level * patch_size)),
                            std::min(span.high, static_cast<float>((level + 1) * patch_size))}});
      }
    }
    return sum * pixel_area();
  }

  void gather(std::span<const Piece> pieces) {
    Vec3 moment;
    double height = 0;
    for (const auto& [cube, x, y, span] : pieces) {
      moment = moment + (span.high - span.low) * Vec3{x, y, (span.low + span.high) / 2};
      height += span.high - span.low;
    }
    if (height <= 0) return;
    Built& built = result.built;
    const Built::Patch& patch =
        built.patches.emplace_back(Built::Patch{1 / height * moment, height * pixel_area()});
    // The last cube's face is mostly near, which spares the search most of the tree.
    const double bound = std::sqrt(squared_distance(patch.at, part_.mesh.corners(nearest_)));
    nearest_ = part_.tree.nearest_within(patch.at, 1.001 * bound).value_or(nearest_);
    const Facet facet = facet_of(part_.mesh, nearest_);
    (facet.normal.z > wall_normal_z    ? built.upward
     : facet.normal.z < -wall_normal_z ? built.downward
                                       : built.wall) += patch.volume;

    // The face's plane picks the point that is likely the worst, and only that is measured.
    Vec3 farthest;
    double from_plane = 0;
    for (const auto& [cube, x, y, span] : pieces) {
      for (const Vec3& point : {Vec3{x, y, span.low}, Vec3{x, y, span.high}}) {
        const double distance = std::abs(dot(point - facet.corners[0], facet.normal));
        if (distance <= from_plane) continue;
        from_plane = distance;
        farthest = point;
      }
    }
    if (from_plane <= built.worst_deviation) return;
    const double distance =
        std::sqrt(squared_distance(farthest, part_.mesh.corners(part_.tree.nearest(farthest))));
    if (distance <= built.worst_deviation) return;
    built.worst_deviation = distance;
    built.worst_at = farthest;
  }

  const IndexedPart& part_;
  const PixelGrid& grid_;
  std::vector<std::vector<Hit>>& columns_;
  int across_;
  std::uint32_t nearest_ = 0;
  std::vector<Piece> pieces_;
  Spans plastic_;
  Spans core_;
  Spans errors_;
  Spans a_;  ///< These two are scratch space.
  Spans b_;
};

void add(Casting& sum, const Casting& more) {
  for (const auto volume : {&Built::missing, &Built::extra, &Built::upward, &Built::downward,
                            &Built::wall, &Built::double_fill})
    sum.built.*volume += more.built.*volume;
  sum.rim += more.rim;
  sum.missing_rim += more.missing_rim;
  std::ranges::copy(more.built.patches, std::back_inserter(sum.built.patches));
  if (more.built.worst_deviation <= sum.built.worst_deviation) return;
  sum.built.worst_deviation = more.built.worst_deviation;
  sum.built.worst_at = more.built.worst_at;
}

}  // namespace

Casting cast_beads(const std::vector<Bead>& beads, const IndexedPart& part,
                   std::optional<double> edge_ratio, const Progress& progress) {
  const PixelGrid& grid = part.rays.grid();
  const int band_rows = std::max(1, static_cast<int>(std::lround(patch_size / grid.pixel)));
  std::vector<std::vector<std::uint32_t>> in_band((grid.rows + band_rows - 1) / band_rows);
  for (std::uint32_t i = 0; i < beads.size(); ++i) {
    const auto [first, end] = BeadCaster(beads, i, edge_ratio).footprint().rows(grid);
    for (int band = first / band_rows; first < end && band <= (end - 1) / band_rows; ++band)
      in_band[band].push_back(i);
  }

  std::vector<Casting> bands(in_band.size());
  std::vector<PerWorker<std::vector<std::vector<Hit>>>> workers(worker_count());
  parallel_for_workers(bands.size(), [&](std::size_t index, std::size_t worker) {
    progress(static_cast<double>(index) / static_cast<double>(bands.size()));
    std::vector<std::pair<BeadCaster, std::pair<int, int>>> casters;
    casters.reserve(in_band[index].size());
    for (const std::uint32_t bead : in_band[index]) {
      const BeadCaster caster(beads, bead, edge_ratio);
      casters.emplace_back(caster, caster.footprint().rows(grid));
    }
    workers[worker].resize(grid.columns);
    Band band(part, workers[worker], band_rows);
    const int first = static_cast<int>(index) * band_rows;
    for (int row = first; row < std::min(grid.rows, first + band_rows); ++row) {
      for (const auto& [caster, rows] : casters) {
        if (row >= rows.first && row < rows.second) caster.cast(grid, row, workers[worker]);
      }
      band.compare(row);
    }
    band.finish();
    bands[index] = std::move(band.result);
  });
  Casting sum;
  for (const Casting& band : bands) add(sum, band);
  return sum;
}

}  // namespace slicegraph
