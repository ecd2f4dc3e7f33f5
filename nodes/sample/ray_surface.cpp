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
      const int column = static_cast<int>(ray.pixel) % grid.columns;
      const int row = band.first_row + static_cast<int>(ray.pixel) / grid.columns;
      for (const Crossing& crossing : band.of(ray)) {
        const Vec3 seen{grid.x + (column + 0.5) * grid.pixel, grid.y + (row + 0.5) * grid.pixel,
                        crossing.z};
        facets.push_back(sample(cycle(seen, 3 - turns), crossing.face, turns, grid.pixel));
      }
    }
  }

 private:
  [[nodiscard]] Facet sample(const Vec3& point, std::uint32_t face, std::size_t turns,
                             double pixel) const {
    Facet facet = facet_of(mesh_, face);
    // A view sees a patch of pixel² / |n| along its axis. Sharing each patch between the three
    // views in proportion to n² counts every part of the surface once.
    facet.area = pixel * pixel * std::abs(cycle(facet.normal, turns).z);
    // A level ray stands for the height of its pixel, or walls would show in one bin per pixel.
    const Vec3 half{0, 0, turns == 0 ? 0 : pixel / 2};
    Vec3 low = point - half;
    Vec3 high = point + half;
    low.z = std::min(point.z, std::max(low.z, facet.corners[0].z));
    high.z = std::max(point.z, std::min(high.z, facet.corners[2].z));
    facet.corners = {low, point, high};
    return facet;
  }

  Mesh mesh_;
  std::array<std::shared_ptr<const Columns>, 3> views_;
};

}  // namespace

std::shared_ptr<const Surface> ray_surface(const Mesh& mesh, double pixel) {
  return std::make_shared<RaySurface>(mesh, pixel);
}

}  // namespace slicegraph
