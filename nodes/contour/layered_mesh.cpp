#include "contour/layered_mesh.hpp"

#include <utility>

#include "contour/shadow.hpp"
#include "data/surface.hpp"
#include "geometry/bed.hpp"
#include "geometry/facets.hpp"
#include "geometry/polygons.hpp"
#include "geometry/simple_region.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Gaps below this come from rounding, and are not worth a word.
constexpr double harmless_gap = 0.005;

}  // namespace

Vec2 Cut::crossing(const Vec3& low, const Vec3& high) const {
  const double share = std::clamp((z - low.z) / (high.z - low.z), 0.0, 1.0);
  return on_grid({low.x + share * (high.x - low.x), low.y + share * (high.y - low.y)});
}

std::optional<Segment> Cut::through(const std::array<Vec3, 3>& corners) const {
  const std::array below{is_over(corners[0].z), is_over(corners[1].z), is_over(corners[2].z)};
  if (below[0] == below[1] && below[1] == below[2]) return std::nullopt;
  const std::size_t alone = below[1] == below[2] ? 0 : below[0] == below[2] ? 1 : 2;
  const Vec3& tip = corners[alone];
  const Vec3& after = corners[(alone + 1) % 3];
  const Vec3& before = corners[(alone + 2) % 3];
  const Segment segment = below[alone] ? Segment{crossing(tip, before), crossing(tip, after)}
                                       : Segment{crossing(after, tip), crossing(before, tip)};
  return segment.from != segment.to ? std::optional(segment) : std::nullopt;
}

Vec3 normal_of(const LayeredMesh::Corners& corners) {
  return cross(corners[1] - corners[0], corners[2] - corners[0]);
}

bool is_level(const LayeredMesh::Corners& corners) {
  const Vec3 normal = normal_of(corners);
  return normal.z != 0 && Facet{.normal = 1 / length(normal) * normal}.is_level();
}

LayeredMesh::LayeredMesh(const Mesh& mesh, const Plan& plan, double max_gap, const Shadows* known)
    : mesh_(mesh),
      plan_(plan),
      max_gap_(std::max(max_gap, harmless_gap)),
      heights_(plan.heights()),
      shadows_(known != nullptr && known->heights == heights_ && known->mesh.is_same_as(mesh)
                   ? known
                   : nullptr),
      vertices_(mesh.vertex_count()),
      starts_(heights_.size()) {
  require_on_grid(footprint(bounds()));
  std::ignore = fitted_to(mesh, plan.limits);

  std::vector<int> layer_of(vertices_.size());
  parallel_pieces(vertices_.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
    int layer = 0;
    for (std::size_t i = begin; i < end; ++i) {
      vertices_[i] = mesh.vertex(i);
      if (const double z = vertices_[i].z; z < heights_[layer] || z >= heights_[layer + 1]) {
        const auto inner = std::span(heights_).subspan(1, heights_.size() - 2);
        layer = static_cast<int>(std::ranges::upper_bound(inner, z) - inner.begin());
      }
      layer_of[i] = layer;
    }
  });
  sort_into_layers(layer_of);
}

void LayeredMesh::sort_into_layers(const std::vector<int>& layer_of) {
  constexpr std::size_t group_count = 8;
  const std::vector<Triangle>& all = mesh_.triangles();
  // For each group of consecutive triangles and each layer, first a count and then the next place.
  std::vector<std::vector<std::size_t>> places(group_count,
                                               std::vector<std::size_t>(starts_.size()));
  const auto for_each_place = [&](auto visit) {
    parallel_for(group_count, [&](std::size_t group) {
      const std::size_t end = all.size() * (group + 1) / group_count;
      for (std::size_t i = all.size() * group / group_count; i < end; ++i) {
        const Triangle& t = all[i];
        const auto [first, last] = std::minmax({layer_of[t[0]], layer_of[t[1]], layer_of[t[2]]});
        for (int layer = first; layer <= last; ++layer) visit(places[group][layer], t);
      }
    });
  };
  for_each_place([](std::size_t& count, const Triangle&) { ++count; });
  std::size_t total = 0;
  for (std::size_t layer = 0; layer < starts_.size(); ++layer) {
    starts_[layer] = total;
    for (std::vector<std::size_t>& own : places) total += std::exchange(own[layer], total);
  }
  require_memory(plan_.limits, static_cast<double>(total * sizeof(Triangle)),
                 "sorting the triangles into layers");
  triangles_.resize(total);
  for_each_place([&](std::size_t& place, const Triangle& t) { triangles_[place++] = t; });
}

Cut LayeredMesh::cut(int layer, double share) const {
  const double bottom = heights_[layer];
  const double top = heights_[layer + 1];
  if (share > 0 && share < 1) return {bottom + share * (top - bottom)};

  const double inwards = share <= 0 ? 1 : -1;
  const double boundary = share <= 0 ? bottom : top;
  const double reach = std::min(plan_.limits.z_step * 0.501, (top - bottom) / 4);
  double depth = 0;
  for_each_triangle(layer, [&](const Corners& c) {
    const double own = std::max({inwards * (c[0].z - boundary), inwards * (c[1].z - boundary),
                                 inwards * (c[2].z - boundary)});
    if (own > depth && own <= reach && is_level(c)) depth = own;
  });
  return {boundary + inwards * depth, share <= 0 ? Cut::Side::just_above : Cut::Side::just_below};
}

std::vector<Segment> LayeredMesh::segments(int layer, const Cut& cut) const {
  std::vector<Segment> found;
  found.reserve(starts_[layer + 1] - starts_[layer]);
  for_each_triangle(layer, [&](const Corners& c) {
    if (const std::optional<Segment> segment = cut.through(c)) found.push_back(*segment);
  });
  return found;
}

Region LayeredMesh::rings(std::span<const Segment> segments, const Cut& cut) const {
  Chains chains = chain(segments);
  if (chains.widest_gap > max_gap_) {
    throw BadInput(
        "the section at the height {} mm has a gap of {} mm near x = {}, y = {}, more than "
        "max_gap={}; repair the mesh, or use the voxel pipeline",
        show(cut.z, 6), show_rounded_up(chains.widest_gap), show(chains.gap_at.x, 5),
        show(chains.gap_at.y, 5), show(max_gap_));
  }
  for (double known = widest_gap_;
       chains.widest_gap > known && !widest_gap_.compare_exchange_weak(known, chains.widest_gap);) {
  }
  return std::move(chains.rings);
}

Region LayeredMesh::section(int layer, double share) const {
  if (share == 0.5 && shadows_ != nullptr && !shadows_->middles.empty())
    return shadows_->middles[layer];
  const Cut plane = cut(layer, share);
  return made_simple(rings(segments(layer, plane), plane));
}

bool LayeredMesh::has_closed_gaps() const { return widest_gap_ > harmless_gap; }

void LayeredMesh::describe_gaps(std::vector<std::string>& warnings) const {
  if (!has_closed_gaps()) return;
  warnings.push_back(
      fmt::format("closed gaps in the sections, the widest of {} mm", show(widest_gap_, 3)));
}

}  // namespace slicegraph
