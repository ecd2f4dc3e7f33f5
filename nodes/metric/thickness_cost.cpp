// Each thickness has a profile of its own. They lie side by side, so that one visit of a face
// serves them all.
#include "metric/thickness_cost.hpp"

#include <numeric>

#include "metric/density_sampler.hpp"
#include "metric/profile_cost.hpp"
#include "metric/weighting.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// For each thickness, a value for each step.
using Profiles = std::vector<std::vector<double>>;

/// More thicknesses than this take further passes over the surface, which bounds the memory.
constexpr std::size_t widest_pass = 32;

/// Maxima in a segment tree whose nodes are rows.
class RowMaxima {
 public:
  static constexpr double rows_per_bin = 2;

  void add(const Bins& bins, const Facet& facet, double factor, std::span<const double> values) {
    const std::size_t width = values.size();
    tree_.resize(2 * width * bins.count);
    const auto raise = [&](int node) {
      double* row = &tree_[node * width];
      for (std::size_t i = 0; i < width; ++i) row[i] = std::max(row[i], factor * values[i]);
    };
    const auto [first, last] = bins.of(facet);
    for (int begin = first + bins.count, end = last + 1 + bins.count; begin < end;
         begin /= 2, end /= 2) {
      if (begin % 2 == 1) raise(begin++);
      if (end % 2 == 1) raise(--end);
    }
  }

  void merge_into(Profiles& profiles) {
    const std::size_t width = profiles.size();
    const std::size_t leaves = tree_.size() / width / 2;
    for (std::size_t node = 2; node < 2 * leaves; ++node) {
      for (std::size_t i = 0; i < width; ++i)
        tree_[node * width + i] = std::max(tree_[node * width + i], tree_[node / 2 * width + i]);
    }
    for (std::size_t bin = 0; bin < leaves; ++bin) {
      for (std::size_t i = 0; i < width; ++i)
        profiles[i][bin] = std::max(profiles[i][bin], tree_[(leaves + bin) * width + i]);
    }
  }

 private:
  std::vector<double> tree_;
};

/// What BinSums is to one value.
class RowSums {
 public:
  static constexpr double rows_per_bin = 3;

  void add(const Bins& bins, const Facet& facet, double factor, std::span<const double> values) {
    const std::size_t width = values.size();
    terms_.resize(3 * width * (bins.count + 1));
    const auto add_term = [&](std::size_t term, double share) {
      double* row = &terms_[term * width];
      for (std::size_t i = 0; i < width && share != 0; ++i) row[i] += share * values[i];
    };
    spread_over_bins(bins, facet, factor * facet.area / bins.z_step,
                     [&](std::size_t bin, double direct, double constant, double linear) {
                       add_term(3 * bin, direct);
                       add_term(3 * bin + 1, constant);
                       add_term(3 * bin + 2, linear);
                     });
  }

  void merge_into(Profiles& profiles) const {
    const std::size_t width = profiles.size();
    std::vector<double> constant(width);
    std::vector<double> linear(width);
    for (std::size_t bin = 0; bin + 1 < terms_.size() / width / 3; ++bin) {
      const double* row = &terms_[3 * bin * width];
      for (std::size_t i = 0; i < width; ++i) {
        constant[i] += row[width + i];
        linear[i] += row[2 * width + i];
        profiles[i][bin] +=
            std::max(0.0, row[i] + constant[i] + linear[i] * static_cast<double>(bin));
      }
    }
  }

 private:
  std::vector<double> terms_;
};

struct ProfileJob {
  const Surface& surface;
  const Limits& limits;
  const FaceErrors& errors;
  Density weights;  ///< It also says where a face is sampled.
  Bins bins;
  const Progress& progress;
};

/// One thread's share of a pass.
template <class Gatherer>
class Share {
 public:
  Share(const ProfileJob& job, const std::vector<double>& thicknesses)
      : job_(job),
        sampler_(job.weights, job.bins, job.limits.pixel),
        evaluate_(job.errors.make_evaluator(thicknesses)),
        values_(thicknesses.size()) {}

  void take(std::vector<Facet>& piece) {
    const FaceErrors& errors = job_.errors;
    const bool holds_across_face =
        errors.varies == Density::Varies::by_face && !errors.takes_weight;
    std::optional<std::pair<std::uint32_t, Vec3>> last;
    sampler_.sample(piece, [&](const Facet& facet, double weight) {
      if (const std::pair face(facet.face, facet.normal); !holds_across_face || last != face) {
        evaluate_(facet, weight, values_);
        last = face;
      }
      gathered.add(job_.bins, facet, errors.takes_weight ? 1 : weight, values_);
    });
  }

  Gatherer gathered;
  std::vector<Facet> facets;

 private:
  const ProfileJob& job_;
  DensitySampler sampler_;
  FaceErrors::Evaluator evaluate_;
  std::vector<double> values_;
};

template <class Gatherer>
Profiles profiles_of(const ProfileJob& job, const std::vector<double>& thicknesses) {
  // Sums depend on their order, so they go by fixed groups. Maxima need only a share for each
  // thread.
  constexpr bool keeps_order = std::is_same_v<Gatherer, RowSums>;
  const std::size_t count = keeps_order ? facet_groups : worker_count();
  require_memory(job.limits,
                 Gatherer::rows_per_bin * static_cast<double>(count * thicknesses.size() *
                                                              sizeof(double) * job.bins.count),
                 "the profiles");
  if (job.errors.prepare) job.errors.prepare(thicknesses);
  std::vector<PerWorker<Share<Gatherer>>> shares;
  shares.reserve(count);
  for (std::size_t i = 0; i < count; ++i) shares.push_back({{job, thicknesses}});
  if (keeps_order) {
    visit_in_groups(job.surface, job.progress, [&](std::size_t group, std::vector<Facet>& facets) {
      shares[group].take(facets);
    });
  } else {
    const std::size_t pieces = job.surface.piece_count();
    parallel_for_workers(pieces, [&](std::size_t piece, std::size_t worker) {
      job.progress(static_cast<double>(piece) / static_cast<double>(pieces));
      job.surface.read(piece, shares[worker].facets);
      shares[worker].take(shares[worker].facets);
    });
  }
  Profiles profiles(thicknesses.size(), std::vector<double>(job.bins.count));
  for (Share<Gatherer>& share : shares) share.gathered.merge_into(profiles);
  return profiles;
}

/// The largest value of a profile in the window of `steps` from each level on, by doubling.
std::vector<double> window_maxima(const std::vector<double>& profile, int lowest, int steps) {
  std::vector<double> maxima(-lowest);
  maxima.insert(maxima.end(), profile.begin(), profile.end());
  for (int width = 1; width < steps;) {
    const int shift = std::min(width, steps - width);
    for (std::size_t i = 0; i + shift < maxima.size(); ++i)
      maxima[i] = std::max(maxima[i], maxima[i + shift]);
    width += shift;
  }
  return maxima;
}

class ThicknessCost : public SliceCost {
 public:
  ThicknessCost(CostInfo info, const ProfileJob& job, Reduction reduction)
      : SliceCost(std::move(info), job.bins.z_step, job.bins.count),
        lowest_(job.limits.start_below ? 1 - job.limits.reach() : 0),
        steps_(job.limits.thickest() - job.limits.thinnest() + 1) {
    const Limits& limits = job.limits;
    std::iota(steps_.begin(), steps_.end(), limits.thinnest());
    range_ = steps_.size();
    if (limits.first_layer > 0 && !std::ranges::binary_search(steps_, limits.first_layer))
      steps_.push_back(limits.first_layer);
    const std::size_t size = steps_.size() * (top() - lowest_);
    require_memory(limits, static_cast<double>(size * sizeof(double)), "the metric's table");
    table_.resize(size);

    const RunningSum area(
        reduction == Reduction::mean ? area_profile(job.surface, limits) : std::vector<double>(),
        1);
    for (std::size_t first = 0; first < steps_.size(); first += widest_pass) {
      std::vector<double> thicknesses;
      for (std::size_t i = first; i < std::min(steps_.size(), first + widest_pass); ++i)
        thicknesses.push_back(limits.height(steps_[i]));
      const Profiles profiles = reduction == Reduction::max
                                    ? profiles_of<RowMaxima>(job, thicknesses)
                                    : profiles_of<RowSums>(job, thicknesses);
      for (std::size_t i = 0; i < profiles.size(); ++i)
        fill(first + i, profiles[i], reduction, area);
    }
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    if (start < lowest_ || start >= top())
      return void(std::ranges::fill(errors, start < 0 ? forbidden : 0));
    const double* known = &table_[(start - lowest_) * steps_.size()];
    for (double& error : errors) error = known[column_of(thinnest++)];
  }

 private:
  [[nodiscard]] std::size_t column_of(int steps) const {
    if (const auto column = static_cast<std::size_t>(steps - steps_.front()); column < range_)
      return column;
    if (steps == steps_.back()) return range_;
    throw BadInput("the {} is not known for a layer of {} mm; wire the plan's own limits to it",
                   info().name, show(steps * z_step()));
  }

  void fill(std::size_t column, const std::vector<double>& profile, Reduction reduction,
            const RunningSum& area) {
    const int steps = steps_[column];
    const auto set_each = [&](auto error_from) {
      for (int start = lowest_; start < top(); ++start)
        table_[(start - lowest_) * steps_.size() + column] = error_from(start);
    };
    if (reduction == Reduction::max) {
      const std::vector<double> maxima = window_maxima(profile, lowest_, steps);
      return set_each([&](int start) { return maxima[start - lowest_]; });
    }
    const RunningSum sums(profile, 1);
    set_each([&](int start) {
      const double sum = sums.between(start, start + steps);
      return reduction == Reduction::sum ? sum * z_step()
                                         : per_area(sum, area.between(start, start + steps));
    });
  }

  int lowest_;
  /// The thickness of each column: those of the limits' range, and then an unusual first layer.
  std::vector<int> steps_;
  std::size_t range_ = 0;
  std::vector<double> table_;  ///< By start and column.
};

}  // namespace

CostPtr thickness_cost(const Surface& surface, const Limits& limits, const FaceErrors& errors,
                       const WeightsPtr& weights, Reduction reduction, CostInfo info,
                       const Progress& progress) {
  Density unweighted = face_density([](const Facet& /*facet*/) { return 1.0; });
  unweighted.varies = errors.varies;
  info.kind = reduction == Reduction::sum ? CostInfo::Kind::amount : CostInfo::Kind::extent;
  const ProfileJob job{surface,
                       limits,
                       errors,
                       weighted(std::move(unweighted), weights),
                       {limits.z_step, top_level(surface.bounds(), limits)},
                       progress};
  return std::make_shared<ThicknessCost>(std::move(info), job, reduction);
}

}  // namespace slicegraph
