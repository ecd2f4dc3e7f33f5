#pragma once
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vec.hpp"

namespace slicegraph {

struct UnmendedMesh;

/// Indices of vertices, counter-clockwise seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

/// Triangles, in a model's own coordinates.
struct MeshData {
  /// A run of triangles: all of a file, or one of the objects in it.
  struct Body {
    std::string name;  ///< Of the file.
    std::size_t first_triangle = 0;
    std::size_t triangle_count = 0;
    std::string object;  ///< Its own name, if it has one.
    /// Whether it comes from the same file as the one before, and so moves with it.
    bool follows = false;
  };

  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
  std::vector<Body> bodies;
  std::shared_ptr<const UnmendedMesh> unmended;  ///< Null unless mending changed the faces.
};

/// A surface, placed in space. Placing it anew shares the triangles instead of copying them.
class Mesh {
 public:
  static constexpr std::string_view type_name = "Mesh";

  /// @pre Every vertex is part of a triangle.
  /// @throws std::runtime_error if a triangle names a vertex that is not there, or one is no
  /// number.
  explicit Mesh(MeshData data);

  /// @pre `map` does not mirror.
  [[nodiscard]] Mesh transformed(const Transform& map) const;
  /// With this placement instead of its own.
  [[nodiscard]] Mesh placed_by(const Transform& placement) const;
  /// The same, but sooner: `hull` has the corners of the convex hull, in the model's coordinates.
  [[nodiscard]] Mesh placed_by(const Transform& placement, const std::vector<Vec3>& hull) const;

  [[nodiscard]] std::size_t vertex_count() const { return data_->vertices.size(); }
  [[nodiscard]] Vec3 vertex(std::size_t i) const { return placement_(data_->vertices[i]); }
  [[nodiscard]] const std::vector<Triangle>& triangles() const { return data_->triangles; }
  [[nodiscard]] std::array<Vec3, 3> corners(std::size_t triangle) const {
    const Triangle& t = data_->triangles[triangle];
    return {vertex(t[0]), vertex(t[1]), vertex(t[2])};
  }
  [[nodiscard]] const std::vector<MeshData::Body>& bodies() const { return data_->bodies; }
  /// Those of its files, for people.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] const Box& bounds() const { return bounds_; }

  /// The triangles in the model's own coordinates, and the map from those to where they are now.
  [[nodiscard]] const MeshData& as_read() const { return *data_; }
  [[nodiscard]] const Transform& placement() const { return placement_; }
  /// The placement's factor, and the direction in the model that it turns upwards.
  [[nodiscard]] double scale() const { return length(placement_.rows[2]); }
  [[nodiscard]] Vec3 own_up() const { return 1 / scale() * placement_.rows[2]; }
  /// Whether it has the same triangles in the same place.
  [[nodiscard]] bool is_same_as(const Mesh& other) const;

  static void check_on_wire(const Mesh& value);
  static std::optional<std::string> to_cache(const Mesh& value, std::size_t most);
  static Mesh from_cache(std::string_view bytes);

 private:
  std::shared_ptr<const MeshData> data_;
  Transform placement_;
  Box bounds_;
};

}  // namespace slicegraph
