// Few faces of a fine mesh are the worst at any height. A sample of them gives a floor, and only
// those above it get a closer look, which halves a search of directions by a Python metric.
#include "metric/face_maxima.hpp"

#include "geometry/facets.hpp"
#include "metric/bins.hpp"

namespace slicegraph {
namespace {

constexpr int height_blocks = 256;

/// The least of a profile over each run of blocks, and over a bin to either side for rounding.
std::vector<double> floors_of(const std::vector<double>& profile, int block_size) {
  std::vector<double> floors(std::size_t{height_blocks} * height_blocks);
  for (int low = height_blocks - 1; low >= 0; --low) {
    const int end = std::min(static_cast<int>(profile.size()), (low + 1) * block_size + 1);
    double least = Box::far;
    for (int bin = std::max(0, low * block_size - 1); bin < end; ++bin)
      least = std::min(least, profile[bin]);
    floors[low * height_blocks + low] = least;
    for (int high = low + 1; high < height_blocks; ++high)
      floors[low * height_blocks + high] =
          std::min(least, floors[(low + 1) * height_blocks + high]);
  }
  return floors;
}

}  // namespace

std::vector<double> face_maxima(const Mesh& mesh, const Limits& limits,
                                std::span<const double> densities) {
  const Bins bins{limits.z_step, top_level(mesh.bounds(), limits)};
  require_memory(limits, BinMaxima::bytes_for(bins), "the profile");
  const int block_size = bins.count / height_blocks + 1;
  const int top_block = (bins.count - 1) / block_size;
  const double blocks_per_mm = 1 / (block_size * bins.z_step);
  const Vec3 rise = blocks_per_mm * mesh.placement().rows[2];
  const double start = blocks_per_mm * mesh.placement().shift.z;
  std::vector<std::uint8_t> block_of(mesh.vertex_count());
  std::ranges::transform(mesh.as_read().vertices, block_of.begin(), [&](const Vec3& vertex) {
    return static_cast<std::uint8_t>(
        std::clamp(static_cast<int>(dot(rise, vertex) + start), 0, top_block));
  });

  std::vector<double> profile(bins.count);
  BinMaxima maxima;
  for (const std::size_t stride : {149, 13, 1}) {
    const std::vector<double> floors = floors_of(profile, block_size);
    for (std::size_t face = 0; face < densities.size(); face += stride) {
      const auto& [a, b, c] = mesh.triangles()[face];
      const int low = std::min(std::min(block_of[a], block_of[b]), block_of[c]);
      const int high = std::max(std::max(block_of[a], block_of[b]), block_of[c]);
      if (densities[face] <= floors[low * height_blocks + high]) continue;
      const Facet facet = facet_of(mesh, face);
      if (facet.is_level()) continue;
      const auto [first, last] = bins.of(facet);
      maxima.raise(bins, first, last, densities[face]);
    }
    maxima.move_into(profile);
  }
  return profile;
}

}  // namespace slicegraph
