#include "sample/ray_surface.hpp"

#include "geometry/facets.hpp"
#include "sample/mesh_columns.hpp"
#include "sample/scan_columns.hpp"

namespace slicegraph {
namespace {

/// Moves each coordinate one axis on, `times` times. This is a turn, so faces keep their winding.
Vec3 cycle(Vec3 p, std::size_t times) {
  for (; times > 0; --times) p = {p.z, p.x, p.y};
  return p;
}

class RaySurface : public Surface {
 public:
  RaySurface(const Mesh& mesh, double pixel) : mesh_(mesh) {
    Transform turn;
    for (auto& view : views_) {
      view = mesh_columns(mesh.transformed(turn), pixel);
      turn.rows = {turn.rows[2], turn.rows[0], turn.rows[1]};
    }
    // A surface with holes would lose whole rays, and with them the samples of its other side.
    for (const auto& view : views_) {
      scan_columns(*view, no_progress, [](const ColumnBand&, std::size_t) {});
    }
  }

  [[nodiscard]] const Box& bounds() const override { return mesh_.bounds(); }
  [[nodiscard]] std::size_t piece_count() const override {
    return views_[0]->band_count() + views_[1]->band_count() + views_[2]->band_count();
  }

  void read(std::size_t piece, std::vector<Facet>& facets) const override {
    std::size_t turns = 0;
    for (; piece >= views_[turns]->band_count(); ++turns) piece -= views_[turns]->band_count();
    const PixelGrid& grid = views_[turns]->grid();
    ColumnBand band;
    views_[turns]->read(piece, band);

    facets.clear();
    for (const ColumnBand::Ray& ray : band.rays) {
      for (const Crossing& crossing : band.of(ray)) {
        const Vec3 point = cycle(band.foot_of(ray.pixel, grid) + Vec3{0, 0, crossing.z}, 3 - turns);
        const Facet face = facet_of(mesh_, crossing.face);
        facets.push_back(ray_sample(face, point, 2 - static_cast<int>(turns), grid.pixel,
                                    {face.corners[0].z, face.corners[2].z}));
      }
    }
  }

 private:
  Mesh mesh_;
  std::array<std::shared_ptr<const Columns>, 3> views_;
};

}  // namespace

Facet ray_sample(Facet face, const Vec3& point, int axis, double spacing,
                 std::pair<double, double> heights) {
  // A ray stands for a patch of spacing² / |n| along its axis. Sharing each patch between the three
  // axes in proportion to n² counts every part of the surface once.
  face.area =
      spacing * spacing * std::abs(std::array{face.normal.x, face.normal.y, face.normal.z}[axis]);
  // A level ray stands for the height of its pixel, or walls would show in one bin per pixel.
  const double half = axis == 2 ? 0 : spacing / 2;
  face.corners = {point, point, point};
  face.corners[0].z = std::min(point.z, std::max(point.z - half, heights.first));
  face.corners[2].z = std::max(point.z, std::min(point.z + half, heights.second));
  return face;
}

std::shared_ptr<const Surface> ray_surface(const Mesh& mesh, double pixel) {
  return std::make_shared<RaySurface>(mesh, pixel);
}

}  // namespace slicegraph
