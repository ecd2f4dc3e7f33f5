#include "geometry/facets.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// It writes in place, since copying a facet that has just been written stalls the processor.
void describe(const Mesh& mesh, std::size_t triangle, Facet& facet) {
  const std::array<Vec3, 3> p = mesh.corners(triangle);
  const Vec3 across = doubled_area_unless_line(p[0], p[1], p[2]);
  const double size = length(across);
  // Ranks instead of swaps: the order of the corners is too random for branches.
  const std::size_t above_01 = p[0].z > p[1].z ? 1 : 0;
  const std::size_t above_02 = p[0].z > p[2].z ? 1 : 0;
  const std::size_t above_12 = p[1].z > p[2].z ? 1 : 0;
  facet.corners[above_01 + above_02] = p[0];
  facet.corners[1 - above_01 + above_12] = p[1];
  facet.corners[2 - above_02 - above_12] = p[2];
  facet.normal = size > 0 ? (1 / size) * across : Vec3{};
  facet.area = facet.face_area = size / 2;
  facet.face = static_cast<std::uint32_t>(triangle);
}

class TriangleSurface : public Surface {
 public:
  explicit TriangleSurface(Mesh mesh) : mesh_(std::move(mesh)) {}

  [[nodiscard]] const Box& bounds() const override { return mesh_.bounds(); }
  [[nodiscard]] std::size_t piece_count() const override {
    return (mesh_.triangles().size() + piece_size - 1) / piece_size;
  }
  void read(std::size_t piece, std::vector<Facet>& facets) const override {
    const std::size_t begin = piece * piece_size;
    const std::size_t end = std::min(mesh_.triangles().size(), begin + piece_size);
    facets.assign(end - begin, {});
    std::size_t count = 0;
    for (std::size_t i = begin; i < end; ++i) {
      describe(mesh_, i, facets[count]);
      if (facets[count].area > 0) ++count;
    }
    facets.resize(count);
  }

 private:
  static constexpr std::size_t piece_size = 2048;  // Its facets stay in the second-level cache.
  Mesh mesh_;
};

}  // namespace

Facet facet_of(const Mesh& mesh, std::size_t triangle) {
  Facet facet;
  describe(mesh, triangle, facet);
  return facet;
}

double surface_area(const Mesh& mesh) {
  double sum = 0;
  for (const Triangle& triangle : mesh.triangles())
    sum += length(doubled_area(mesh.as_read().vertices, triangle)) / 2;
  return sum * mesh.scale() * mesh.scale();
}

double share_below(const Facet& facet, double z) {
  const double low = facet.corners[0].z;
  const double middle = facet.corners[1].z;
  const double high = facet.corners[2].z;
  if (z >= high) return 1;
  if (z <= low) return 0;
  if (z < middle) return (z - low) * (z - low) / ((middle - low) * (high - low));
  return 1 - (high - z) * (high - z) / ((high - middle) * (high - low));
}

std::shared_ptr<const Surface> triangle_surface(const Mesh& mesh) {
  return std::make_shared<TriangleSurface>(mesh);
}

int top_level(const Box& bounds, const Limits& limits) {
  if (limits.level(bounds.min.z) != 0) {
    throw BadInput(
        "the part is not on the bed: its lowest point is at {} mm; put model.place before this "
        "node, or for a volume put vdb.place before vdb.mesh",
        show(bounds.min.z));
  }
  const int top = limits.level(bounds.max.z);
  if (top < 1) {
    throw BadInput("the part is {} mm tall, less than one z_step of {} mm; check its units",
                   show(bounds.max.z, 4), show(limits.z_step));
  }
  return top;
}

double signed_volume(const MeshData& mesh) {
  // Measured from a point on the mesh, so that a part far from the origin loses no digits.
  const Vec3 origin = mesh.vertices.empty() ? Vec3{} : mesh.vertices.front();
  double sum = 0;
  for (const Triangle& t : mesh.triangles) {
    sum += dot(mesh.vertices[t[0]] - origin,
               cross(mesh.vertices[t[1]] - origin, mesh.vertices[t[2]] - origin));
  }
  return sum / 6;
}

}  // namespace slicegraph
