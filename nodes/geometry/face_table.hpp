#pragma once
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "data/mesh.hpp"
#include "geometry/floats.hpp"
#include "geometry/whole_grid.hpp"

namespace slicegraph {

/// What is worth knowing of a mesh that is to be looked at from many sides, in the model's own
/// coordinates. With it, a turned mesh answers the same as without, only sooner.
struct FaceTable {
  static constexpr std::string_view type_name = "FaceTable";
  using Floats = std::array<float, 3>;

  /// Neighbouring faces, within a ball, whose normals lie within a cone.
  struct Patch {
    static constexpr std::size_t size = 16;

    Floats centre;
    float radius;
    Floats axis;
    float spread;  ///< The sine of half the cone's angle; 1 if that is no acute one.

    /// No face's normal has a larger cosine with a direction whose cosine with the axis is given,
    /// and is not negative.
    [[nodiscard]] float closest(float cosine) const {
      // It is the cosine of a difference of angles, with 1 for the cone's own cosine.
      return cosine + std::sqrt(std::abs(1 - cosine * cosine)) * spread + 1e-4F;
    }
  };

  /// The triangles of a patch, side by side for vector instructions. A last patch that is short
  /// repeats its last triangle.
  struct Faces {
    static constexpr float steps_per_radius = 32000;
    template <class T>
    using Each = std::array<T, Patch::size>;

    std::array<Each<std::int32_t>, 3> normals;  ///< By axis, as whole numbers.
    /// By corner and axis: from the patch's centre, in those steps.
    std::array<std::array<Each<std::int16_t>, 3>, 3> corners;
    Each<std::uint32_t> indices;

    [[nodiscard]] whole::Triple normal(std::size_t i) const {
      return {normals[0][i], normals[1][i], normals[2][i]};
    }
    /// The absolute cosine of each normal with a direction, to within 1e-6.
    [[nodiscard]] Each<float> cosines(const Floats& with) const {
      Each<float> result{};
      for (std::size_t i = 0; i < Patch::size; ++i) {
        const auto part = [&](int axis) {
          return static_cast<float>(normals[axis][i]) * with[axis];
        };
        result[i] = std::abs(part(0) + part(1) + part(2)) / whole::one;
      }
      return result;
    }
    [[nodiscard]] float largest_cosine(const Floats& with) const {
      const Each<float> all = cosines(with);
      // Vector instructions find the largest of whole numbers, and positive floats rank like them.
      std::int32_t largest = 0;
      for (const float each : all) largest = std::max(largest, std::bit_cast<std::int32_t>(each));
      return std::bit_cast<float>(largest);
    }
  };

  /// All faces that look nearly the same way, wherever they are.
  struct Fan {
    Vec3 normal;  ///< The mean of theirs, by area. So is the centre.
    Vec3 centre;
    double area = 0;
  };

  /// A box around a run of the hull's corners.
  struct Cluster {
    static constexpr std::size_t size = 64;

    Vec3 centre;
    Vec3 half_size;
  };

  std::size_t triangle_count = 0;
  WholeGrid grid;
  std::vector<Patch> patches;  ///< They hold every triangle that has an area.
  std::vector<Faces> faces;    ///< For each patch.
  std::vector<Patch> groups;   ///< For each run of `Patch::size` patches, one that holds them all.
  std::vector<Fan> fans;
  std::vector<Vec3> hull;  ///< The convex one.
  std::vector<std::array<std::uint32_t, 3>> hull_faces;
  std::vector<Cluster> hull_clusters;

  [[nodiscard]] std::span<const Vec3> corners_of(std::size_t cluster) const {
    const auto rest = std::span(hull).subspan(cluster * Cluster::size);
    return rest.first(std::min(Cluster::size, rest.size()));
  }
  /// The corner of the hull that has the largest product with `direction`.
  [[nodiscard]] const Vec3& farthest_along(const Vec3& direction) const;

  /// @throws BadInput if it is plainly the table of another mesh.
  void require_for(const Mesh& mesh) const;

  [[nodiscard]] static float dot(const Floats& a, const Floats& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /// Calls `visit(triangle)` for all whose normals are within a small angle of a unit direction or
  /// of its opposite, and for a few more. It may leave out those that lie wholly beyond `farthest`
  /// along that direction.
  template <class Visit>
  void for_each_across(const Vec3& direction, double radians, Visit visit,
                       double farthest = Box::far) const {
    const Floats along = floats(direction);
    const auto least = static_cast<float>(std::cos(radians) - 1e-5);
    const auto slack = static_cast<float>(radians + 0.01);
    const auto may_have_one = [&](const Patch& patch) {
      const auto& [x, y, z] = patch.centre;
      if (slicegraph::dot(direction, {x, y, z}) - patch.radius > farthest) return false;
      const float cosine = dot(patch.axis, along);
      return 1 - cosine * cosine <= (patch.spread + slack) * (patch.spread + slack);
    };
    for (std::size_t i = 0; i < patches.size(); ++i) {
      if (i % Patch::size == 0 && !may_have_one(groups[i / Patch::size])) {
        i += Patch::size - 1;
        continue;
      }
      if (!may_have_one(patches[i])) continue;
      const auto cosines = faces[i].cosines(along);
      const auto& indices = faces[i].indices;
      for (std::size_t k = 0; k < Patch::size; ++k) {
        if (cosines[k] >= least && (k == 0 || indices[k] != indices[k - 1])) visit(indices[k]);
      }
    }
  }

  static std::optional<std::string> to_cache(const FaceTable& value, std::size_t most);
  static FaceTable from_cache(std::string_view bytes);
};

}  // namespace slicegraph
