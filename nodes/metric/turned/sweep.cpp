#include "metric/turned/sweep.hpp"

#include <numeric>
#include <span>

#include "metric/turned/density_curve.hpp"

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

Vec3 scaled(const whole::Triple& triple, double factor) {
  return {factor * triple.x, factor * triple.y, factor * triple.z};
}

/// Goes from the faces of the largest value to those of the least, so the first to reach a bin
/// decides it. A patch waits until the largest value that it may have is due, and is dropped whole
/// if its bins are decided by then. Floating point only rules faces out, with margins.
class Sweep {
 public:
  Sweep(const ProfileTask& task, const FaceTable& table, const whole::View& view)
      : task_(task),
        mesh_(task.part.as_read()),
        table_(table),
        view_(view),
        up_(floats(scaled(view.up, 1.0 / whole::one))),
        rise_(scaled(view.rise, std::ldexp(task.grid.per_unit, -view.step_bits))),
        start_(std::ldexp(static_cast<double>(view.start), -view.step_bits) -
               dot(rise_, task.grid.centre)),
        levels_per_unit_(length(rise_)),
        open_(view.step_count),
        profile_(view.step_count) {}

  Profiler::Words run() {
    sort_patches();
    for (int grade = 0; grade < grades && open_.any(0, view_.step_count - 1); ++grade) {
      // A cone is wider than the normals in it. Those tell when a patch is really due.
      visit_useful({room_.sorted.data() + starts_[grade], room_.sorted.data() + starts_[grade + 1]},
                   sizeof(FaceTable::Faces::normals), [&](const Waiting& patch) {
                     const int most = bound_of(table_.faces[patch.index]);
                     __builtin_prefetch(&table_.patches[patch.index], 0, 2);
                     room_.due_patches[std::max(grade, grade_of(most))].push_back(patch);
                   });
      visit_useful(room_.due_patches[grade], sizeof(FaceTable::Faces),
                   [&](const Waiting& patch) { open_up(patch.index); });
      settle(room_.faces[grade]);
    }
    for (std::vector<Waiting>& faces : room_.faces) faces.clear();
    for (std::vector<Waiting>& patches : room_.due_patches) patches.clear();
    return std::move(profile_);
  }

 private:
  static constexpr int grades = 256;

  /// A face or a patch, with the bins that it may reach and its largest value.
  struct Waiting {
    int value;
    std::uint32_t index;
    int first;
    int last;
  };

  static int grade_of(int value) {
    return std::min((whole::one - value) / (whole::one / grades), grades - 1);
  }
  static int at_most_one(float cosine) {
    return static_cast<int>(std::min(cosine, 1.0F) * whole::one);
  }

  [[nodiscard]] int value_of(const FaceTable::Faces& faces, std::size_t i, int nz) const {
    if (task_.curve.empty()) return std::abs(nz);
    return weighted_value(task_.curve.data(), nz, task_.weight_of(faces.indices[i]));
  }

  [[nodiscard]] int bound_of(const FaceTable::Faces& faces) const {
    if (task_.curve.empty()) return at_most_one(faces.largest_cosine(up_) + 1e-6F);
    int most = 0;
    for (std::size_t i = 0; i < FaceTable::Patch::size; ++i)
      most = std::max(most, value_of(faces, i, whole::nz_of(faces.normal(i), view_)));
    return most;
  }

  /// By grade. Single precision does for their bins, with a margin for it.
  void sort_patches() {
    const FaceTable::Floats up = up_;
    const FaceTable::Floats rise = floats(rise_);
    const auto start = static_cast<float>(start_);
    const auto per_unit = static_cast<float>(levels_per_unit_);
    const auto top = static_cast<float>(view_.step_count - 1);
    const double farthest = length(task_.grid.centre) + 4.0 * whole::one / task_.grid.per_unit;
    const auto doubt = static_cast<float>(1e-6 * (farthest * levels_per_unit_ + std::abs(start_)));
    // A cone says nothing of a curve's values.
    const float least = task_.curve.empty() ? 0 : 1;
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
      const float closest = patches[i].closest(std::abs(FaceTable::dot(patches[i].axis, up)));
      waiting[i] = {at_most_one(std::max(closest, least)), static_cast<std::uint32_t>(i),
                    bin(level - reach), bin(level + reach)};
    }
    for (const Waiting& patch : room_.patches) ++starts_[grade_of(patch.value) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    auto places = starts_;
    room_.sorted.resize(count);
    for (const Waiting& patch : room_.patches)
      room_.sorted[places[grade_of(patch.value)]++] = patch;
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

  /// Lets faces decide their bins, the largest value first. It sorts as quicksort does, but the
  /// upper half closes bins before the other is looked at, so most faces of a fine mesh drop out
  /// unsorted.
  void settle(std::span<Waiting> faces) {
    constexpr std::size_t few = 32;
    for (faces = keep_useful(faces); faces.size() > few;) {
      const int pivot =
          faces.front().value / 3 + faces[faces.size() / 2].value / 3 + faces.back().value / 3;
      std::size_t upper = 0;
      for (Waiting& face : faces) {
        const bool is_upper = face.value > pivot;
        std::swap(face, faces[upper]);
        upper += is_upper ? 1 : 0;
      }
      if (upper == 0 || upper == faces.size()) break;
      settle(faces.first(upper));
      faces = keep_useful(faces.subspan(upper));
    }
    for (const Waiting& face : faces) __builtin_prefetch(&mesh_.triangles[face.index]);
    std::ranges::sort(faces, std::greater(), &Waiting::value);
    for (const Waiting& face : faces) {
      for (const std::uint32_t corner : mesh_.triangles[face.index])
        __builtin_prefetch(&mesh_.vertices[corner]);
    }
    for (const Waiting& face : faces) {
      if (open_.any(face.first, face.last)) close_bins_of(face);
    }
  }

  void close_bins_of(const Waiting& face) {
    const auto corner = [&](std::size_t k) {
      return task_.grid(mesh_.vertices[mesh_.triangles[face.index][k]]);
    };
    const auto [first, last] = whole::steps_of(corner(0), corner(1), corner(2), view_);
    open_.close(first, last, [&](int begin, int end) {
      std::fill(profile_.data() + begin, profile_.data() + end, face.value + 1);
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

  void open_up(std::size_t index) {
    constexpr std::size_t size = FaceTable::Patch::size;
    const FaceTable::Faces& faces = table_.faces[index];
    const double step = table_.patches[index].radius / FaceTable::Faces::steps_per_radius;
    const FaceTable::Floats rise = floats(step * rise_);
    const double centre = level_of(table_.patches[index]);
    // Counted from below the patch, levels are positive, and casting rounds them down.
    const int below =
        static_cast<int>(centre - table_.patches[index].radius * levels_per_unit_ * 1.001) - 2;
    const auto rest = static_cast<float>(centre - below);
    const auto doubt =
        static_cast<float>(2 * (step + 1 / task_.grid.per_unit) * levels_per_unit_ + 1e-4);
    const int last_bin = view_.step_count - 1;
    std::array<int, size> firsts{};
    std::array<int, size> lasts{};
    for (std::size_t i = 0; i < size; ++i) {
      const auto level = [&](const auto& corner) {
        return rise[0] * corner[0][i] + rise[1] * corner[1][i] + rise[2] * corner[2][i] + rest;
      };
      const std::array levels{level(faces.corners[0]), level(faces.corners[1]),
                              level(faces.corners[2])};
      const auto bin = [&](float at) {
        return std::min(std::max(below + static_cast<int>(at), 0), last_bin);
      };
      firsts[i] = bin(std::min(std::min(levels[0], levels[1]), levels[2]) - doubt);
      lasts[i] = bin(std::max(std::max(levels[0], levels[1]), levels[2]) + doubt);
    }
    unsigned useful = 0;
    for (std::size_t i = 0; i < size; ++i)
      useful |= (open_.any(firsts[i], lasts[i]) ? 1U : 0U) << i;
    for (; useful != 0; useful &= useful - 1) {
      const int i = std::countr_zero(useful);
      const int nz = whole::nz_of(faces.normal(i), view_);
      if (std::abs(nz) >= whole::nearly_level && whole::is_level(faces.normal(i), view_)) continue;
      const int value = value_of(faces, i, nz);
      // A copy of four numbers that have just been written would stall the processor.
      room_.faces[grade_of(value)].emplace_back() = {value, faces.indices[i], firsts[i], lasts[i]};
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

  const ProfileTask& task_;
  const MeshData& mesh_;
  const FaceTable& table_;
  whole::View view_;
  FaceTable::Floats up_;
  Vec3 rise_;  ///< A point's level is its product with this, plus the next.
  double start_;
  double levels_per_unit_;
  OpenBins open_;
  Profiler::Words profile_;
  std::array<std::uint32_t, grades + 1> starts_{};  ///< Of each grade, in the sorted patches.
  Room& room_ = own_room();
};

class SweepProfiler : public Profiler {
 public:
  SweepProfiler(ProfileTask task, std::shared_ptr<const FaceTable> table)
      : Profiler(std::move(task)), table_(std::move(table)) {}

  [[nodiscard]] Words profile(const whole::View& view) const override {
    return Sweep(task(), *table_, view).run();
  }

 private:
  std::shared_ptr<const FaceTable> table_;
};

}  // namespace

ProfilerPtr sweep_profiler(ProfileTask task, std::shared_ptr<const FaceTable> table) {
  return std::make_shared<SweepProfiler>(std::move(task), std::move(table));
}

}  // namespace slicegraph
