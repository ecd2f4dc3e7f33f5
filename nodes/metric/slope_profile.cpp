#include "metric/slope_profile.hpp"

#include <numeric>
#include <span>

#include "geometry/face_table.hpp"
#include "geometry/facets.hpp"
#include "metric/bins.hpp"

namespace slicegraph {
namespace {

/// The bins that have no value yet, as bits.
class OpenBins {
 public:
  explicit OpenBins(int count) : words_(count / 64 + 1, all), next_(words_.size() + 1) {
    for (std::size_t word = 0; word < next_.size(); ++word)
      next_[word] = static_cast<int>(64 * word);
  }

  [[nodiscard]] bool any(int first, int last) const {
    const auto from = static_cast<unsigned>(first);
    const std::uint64_t bits = words_[from / 64] >> from % 64;
    const int within = first + std::countr_zero(bits | std::uint64_t{1} << 63);
    const int beyond = next_[from / 64 + 1];
    return (bits != 0 ? within : beyond) <= last;
  }
  /// Closes those in a range, and calls `fill(begin, end)` for each run of them.
  template <class Fill>
  void close(int first, int last, Fill fill) {
    for (int word = first / 64; word <= last / 64; ++word) {
      std::uint64_t bits = words_[word] & all << std::max(0, first - 64 * word) &
                           all >> std::max(0, 64 * word + 63 - last);
      words_[word] &= ~bits;
      while (bits != 0) {
        const int begin = std::countr_zero(bits);
        fill(64 * word + begin, 64 * word + begin + std::countr_one(bits >> begin));
        bits &= bits + (std::uint64_t{1} << begin);
      }
    }
    for (int word = last / 64; word >= 0 && (word >= first / 64 || words_[word] == 0); --word)
      next_[word] =
          words_[word] != 0 ? 64 * word + std::countr_zero(words_[word]) : next_[word + 1];
  }

 private:
  static constexpr std::uint64_t all = ~std::uint64_t{0};

  std::vector<std::uint64_t> words_;
  std::vector<int> next_;  ///< For each word, the first open bin in it or after it.
};

/// Goes from the flattest faces to the steepest, so the first to reach a bin decides it. A patch
/// waits until its flattest possible face is due, and is dropped whole if its bins are decided by
/// then.
class Sweep {
 public:
  Sweep(const Mesh& mesh, const FaceTable& table, const Bins& bins,
        const std::function<double(double)>& of_slope)
      : mesh_(mesh),
        table_(table),
        bins_(bins),
        up_(floats(mesh.own_up())),
        rise_(1 / bins.z_step * mesh.placement().rows[2]),
        start_(mesh.placement().shift.z / bins.z_step),
        levels_per_unit_(length(rise_)),
        open_(bins.count),
        of_slope_(of_slope),
        profile_(bins.count) {}

  std::vector<double> run() {
    sort_patches();
    for (int grade = 0; grade < grades && open_.any(0, bins_.count - 1); ++grade) {
      // A cone is wider than the normals in it. Those tell when a patch is really due.
      visit_useful({room_.sorted.data() + starts_[grade], room_.sorted.data() + starts_[grade + 1]},
                   sizeof(FaceTable::Faces::normals), [&](const Waiting& patch) {
                     const float slope = table_.faces[patch.index].largest_cosine(up_);
                     __builtin_prefetch(&table_.patches[patch.index], 0, 2);
                     room_.due_patches[std::max(grade, grade_of(slope))].push_back(patch);
                   });
      visit_useful(room_.due_patches[grade], sizeof(FaceTable::Faces),
                   [&](const Waiting& patch) { open_up(patch.index, grade); });
      settle(room_.faces[grade]);
    }
    for (std::vector<Waiting>& faces : room_.faces) faces.clear();
    for (std::vector<Waiting>& patches : room_.due_patches) patches.clear();
    return std::move(profile_);
  }

 private:
  static constexpr int grades = 256;

  /// A face or a patch, with the bins that it may reach and its largest |n_z|.
  struct Waiting {
    float slope;
    std::uint32_t index;
    int first;
    int last;
  };

  static int grade_of(float slope) {
    return std::clamp(static_cast<int>((1 - slope) * grades), 0, grades - 1);
  }

  /// By grade. Single precision does for their bins, with a margin for it.
  void sort_patches() {
    const FaceTable::Floats up = up_;
    const FaceTable::Floats rise = floats(rise_);
    const auto start = static_cast<float>(start_);
    const auto per_unit = static_cast<float>(levels_per_unit_);
    const auto top = static_cast<float>(bins_.count - 1);
    const Box& box = mesh_.bounds();
    const double farthest = length(box.min - mesh_.placement().shift) + length(box.size());
    const auto doubt = static_cast<float>(1e-6 * (farthest / bins_.z_step + std::abs(start_)));
    const std::size_t count = table_.patches.size();
    room_.patches.resize(count);
    const FaceTable::Patch* const patches = table_.patches.data();
    Waiting* const waiting = room_.patches.data();
    for (std::size_t i = 0; i < count; ++i) {
      const float level = FaceTable::dot(rise, patches[i].centre) + start;
      const float reach = patches[i].radius * per_unit + doubt;
      const auto bin = [&](float at) {
        return static_cast<int>(std::min(std::max(at, 0.0F), top));
      };
      waiting[i] = {patches[i].closest(std::abs(FaceTable::dot(patches[i].axis, up))),
                    static_cast<std::uint32_t>(i), bin(level - reach), bin(level + reach)};
    }
    for (const Waiting& patch : room_.patches) ++starts_[grade_of(patch.slope) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    auto places = starts_;
    room_.sorted.resize(count);
    for (const Waiting& patch : room_.patches)
      room_.sorted[places[grade_of(patch.slope)]++] = patch;
  }

  [[nodiscard]] double level_of(const FaceTable::Patch& patch) const {
    return dot(rise_, {patch.centre[0], patch.centre[1], patch.centre[2]}) + start_;
  }

  /// Moves those that reach an open bin to the front, with no branch for the processor to guess.
  [[nodiscard]] std::span<Waiting> keep_useful(std::span<Waiting> all) const {
    std::size_t count = 0;
    for (const Waiting each : all) {
      all[count] = each;
      count += open_.any(each.first, each.last) ? 1 : 0;
    }
    return all.first(count);
  }

  /// Lets faces decide their bins, the flattest first. It sorts as quicksort does, but the flatter
  /// half closes bins before the other is looked at, so most faces of a fine mesh drop out
  /// unsorted.
  void settle(std::span<Waiting> faces) {
    constexpr std::size_t few = 32;
    for (faces = keep_useful(faces); faces.size() > few;) {
      const float pivot =
          (faces.front().slope + faces[faces.size() / 2].slope + faces.back().slope) / 3;
      std::size_t flatter = 0;
      for (Waiting& face : faces) {
        const bool is_flatter = face.slope > pivot;
        std::swap(face, faces[flatter]);
        flatter += is_flatter ? 1 : 0;
      }
      if (flatter == 0 || flatter == faces.size()) break;
      settle(faces.first(flatter));
      faces = keep_useful(faces.subspan(flatter));
    }
    for (const Waiting& face : faces) __builtin_prefetch(&mesh_.triangles()[face.index]);
    std::ranges::sort(faces, std::greater(), &Waiting::slope);
    for (const Waiting& face : faces) {
      for (const std::uint32_t corner : mesh_.triangles()[face.index])
        __builtin_prefetch(&mesh_.as_read().vertices[corner]);
    }
    for (const Waiting& face : faces) {
      if (open_.any(face.first, face.last)) close_bins_of(facet_of(mesh_, face.index));
    }
  }

  void close_bins_of(const Facet& facet) {
    if (facet.is_level()) return;
    const double density = of_slope_(std::min(1.0, std::abs(facet.normal.z)));
    const auto [first, last] = bins_.of(facet);
    open_.close(first, last, [&](int begin, int end) {
      std::fill(profile_.data() + begin, profile_.data() + end, density);
    });
  }

  /// Visits the patches that reach an open bin. They come in no order that the processor could
  /// foresee, so the first `bytes` of their faces are fetched ahead.
  template <class Visit>
  void visit_useful(std::span<Waiting> patches, std::size_t bytes, Visit visit) const {
    constexpr std::size_t cache_line = 64;
    constexpr std::size_t ahead = 4;
    const std::size_t count = keep_useful(patches).size();
    for (std::size_t i = 0; i < count + ahead; ++i) {
      for (std::size_t at = 0; i < count && at < bytes + cache_line; at += cache_line)
        __builtin_prefetch(reinterpret_cast<const char*>(&table_.faces[patches[i].index]) + at);
      if (i >= ahead) visit(patches[i - ahead]);
    }
  }

  void open_up(std::size_t index, int grade) {
    constexpr std::size_t size = FaceTable::Patch::size;
    const FaceTable::Faces& faces = table_.faces[index];
    const double step = table_.patches[index].radius / FaceTable::Faces::steps_per_radius;
    const FaceTable::Floats rise = floats(step * rise_);
    const double centre = level_of(table_.patches[index]);
    // Counted from below the patch, levels are positive, and casting rounds them down.
    const int whole =
        static_cast<int>(centre - table_.patches[index].radius * levels_per_unit_ * 1.001) - 2;
    const auto rest = static_cast<float>(centre - whole);
    const auto doubt = static_cast<float>(2 * step * levels_per_unit_ + 1e-4);
    const int last_bin = bins_.count - 1;
    std::array<int, size> firsts{};
    std::array<int, size> lasts{};
    for (std::size_t i = 0; i < size; ++i) {
      const auto level = [&](const auto& corner) {
        return rise[0] * corner[0][i] + rise[1] * corner[1][i] + rise[2] * corner[2][i] + rest;
      };
      const std::array levels{level(faces.corners[0]), level(faces.corners[1]),
                              level(faces.corners[2])};
      const auto bin = [&](float at) {
        return std::min(std::max(whole + static_cast<int>(at), 0), last_bin);
      };
      firsts[i] = bin(std::min(std::min(levels[0], levels[1]), levels[2]) - doubt);
      lasts[i] = bin(std::max(std::max(levels[0], levels[1]), levels[2]) + doubt);
    }
    unsigned useful = 0;
    for (std::size_t i = 0; i < size; ++i)
      useful |= (open_.any(firsts[i], lasts[i]) ? 1U : 0U) << i;
    if (useful == 0) return;
    const auto slopes = faces.cosines(up_);
    for (; useful != 0; useful &= useful - 1) {
      const int i = std::countr_zero(useful);
      // A copy of four numbers that have just been written would stall the processor.
      room_.faces[std::max(grade, grade_of(slopes[i]))].emplace_back() = {
          slopes[i], faces.indices[i], firsts[i], lasts[i]};
    }
  }

  /// It keeps its memory for the thread's next direction.
  struct Room {
    std::vector<Waiting> patches;
    std::vector<Waiting> sorted;
    std::array<std::vector<Waiting>, grades> due_patches;  ///< Each is left empty, like the next.
    std::array<std::vector<Waiting>, grades> faces;
  };
  static Room& own_room() {
    thread_local Room room;
    return room;
  }

  const Mesh& mesh_;
  const FaceTable& table_;
  Bins bins_;
  FaceTable::Floats up_;
  Vec3 rise_;  ///< A point's level is its product with this, plus the next.
  double start_;
  double levels_per_unit_;
  OpenBins open_;
  const std::function<double(double)>& of_slope_;
  std::vector<double> profile_;
  std::array<std::uint32_t, grades + 1> starts_{};  ///< Of each grade, in the sorted patches.
  Room& room_ = own_room();
};

}  // namespace

std::vector<double> slope_profile(const Mesh& mesh, const FaceTable& table, const Limits& limits,
                                  const std::function<double(double)>& of_slope) {
  return Sweep(mesh, table, {limits.z_step, top_level(mesh.bounds(), limits)}, of_slope).run();
}

}  // namespace slicegraph
