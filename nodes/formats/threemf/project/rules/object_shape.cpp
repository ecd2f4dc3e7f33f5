#include "project/rules/object_shape.hpp"

#include <numeric>

#include "geometry/facets.hpp"
#include "metric/bins.hpp"
#include "model/place.hpp"
#include "sample/mesh_columns.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Each class of slope has a run √2 times that of the one before. The first takes all steeper
/// faces, and the last the level ones.
constexpr int slope_classes = 16;
constexpr double first_run = 0.14;

double run_of(const Vec3& normal) {
  return std::abs(normal.z) / std::sqrt(normal.x * normal.x + normal.y * normal.y);
}

class SlopeSums {
 public:
  explicit SlopeSums(const Bins& bins) : bins_(bins) {}

  void add(Facet facet) {
    const double projected = facet.area * std::abs(facet.normal.z);
    int index = slope_classes - 1;
    if (facet.is_level()) {
      const double level =
          nearest_level(facet.corners[1].z, bins_.z_step) + (facet.normal.z > 0 ? -0.5 : 0.5);
      for (Vec3& corner : facet.corners) corner.z = level * bins_.z_step;
    } else {
      const double run = run_of(facet.normal);
      index = static_cast<int>(
          std::clamp(2 * std::log2(run / first_run) + 0.5, 0.0, slope_classes - 2.0));
      upright_[index] += projected / run;
    }
    projected_[index] += projected;
    sums_[index].spread(bins_, facet, projected);
  }

  [[nodiscard]] std::vector<Slope> slopes() const {
    std::vector<Slope> all;
    for (int i = 0; i < slope_classes; ++i) {
      if (projected_[i] == 0) continue;
      std::vector<double> areas(bins_.count);
      sums_[i].add_into(areas);
      all.push_back(
          {upright_[i] > 0 ? projected_[i] / upright_[i] : forbidden, RunningSum(areas, 1)});
    }
    return all;
  }

 private:
  Bins bins_;
  std::array<BinSums, slope_classes> sums_;
  std::array<double, slope_classes> projected_{};
  std::array<double, slope_classes> upright_{};
};

void add_supports(ObjectShape& shape, double z_step) {
  constexpr double rays = 5000;
  const PrintSettings& print = shape.object->print;
  shape.supports.resize(shape.top());
  shape.landings.resize(shape.top());
  if (print.supports.kind == Supports::Kind::none) return;

  const Vec3 size = shape.mesh.bounds().size();
  const double pixel = std::max(0.2, std::sqrt(size.x * size.y / rays));
  const double least_run =
      supported_run(print, rules_for(*shape.object).usual.value_or(ordinary_layer));
  const auto columns = mesh_columns(shape.mesh, pixel);
  const auto step_of = [&](double z) {
    return std::clamp(nearest_level(z, z_step), 0, shape.top() - 1);
  };
  ColumnBand band;
  for (std::size_t index = 0; index < columns->band_count(); ++index) {
    columns->read(index, band);
    for (const ColumnBand::Ray& ray : band.rays) {
      const auto crossings = band.of(ray);
      for (std::size_t in = 0; in < (print.supports.stand_on_part ? crossings.size() : 1);
           in += 2) {
        const double foot = in > 0 ? crossings[in - 1].z : 0;
        if (crossings[in].z - foot <= 2 * print.supports.gap + z_step ||
            run_of(facet_of(shape.mesh, crossings[in].face).normal) <= least_run)
          continue;
        shape.supports[step_of(foot)] += pixel * pixel;
        shape.supports[step_of(crossings[in].z)] -= pixel * pixel;
        if (in > 0) shape.landings[step_of(foot)] = true;
      }
    }
  }
  std::partial_sum(shape.supports.begin(), shape.supports.end(), shape.supports.begin());
  for (double& area : shape.supports) area = area < pixel * pixel / 2 ? 0 : area;
}

}  // namespace

double area_beyond(const std::vector<Slope>& slopes, double least_run, int from, int to) {
  double area = 0;
  for (const Slope& slope : slopes)
    area += slope.run > least_run ? slope.area.between(from, to) : 0;
  return area;
}

double supported_run(const PrintSettings& print, double thickness) {
  if (print.supports.kind == Supports::Kind::none) return forbidden;
  return print.supports.least_run.value_or(print.pace.outer.width / 2 / thickness);
}

ObjectShape shape_of(const ProjectObject& object, const Mesh& mesh, double z_step) {
  const Bins bins{z_step, std::max(1, Limits{.z_step = z_step}.level(mesh.bounds().max.z))};
  ObjectShape shape{&object, mesh, std::vector<double>(bins.count),
                    std::vector<double>(bins.count)};
  SlopeSums roofs(bins);
  SlopeSums floors(bins);
  BinSums walls;
  for (std::size_t triangle = 0; triangle < mesh.triangles().size(); ++triangle) {
    const Facet facet = facet_of(mesh, triangle);
    if (facet.normal.z != 0) (facet.normal.z > 0 ? roofs : floors).add(facet);
    if (!facet.is_level())
      walls.spread(bins, facet,
                   facet.area * length(Vec3{facet.normal.x, facet.normal.y, 0}) / z_step);
  }
  walls.add_into(shape.outline);
  shape.roofs = roofs.slopes();
  shape.floors = floors.slopes();
  // The area at a height is what the faces above it project to.
  for (int step = 0; step < bins.count; ++step) {
    shape.area[step] = std::max(0.0, area_beyond(shape.roofs, 0, step, bins.count) -
                                         area_beyond(shape.floors, 0, step + 1, bins.count));
  }
  add_supports(shape, z_step);
  return shape;
}

std::vector<ObjectShape> shapes_of(const PlateGroup& group, const Mesh& mesh, double z_step) {
  const std::vector<Mesh> bodies = split_bodies(mesh);
  std::vector<std::optional<ObjectShape>> found(group.objects.size());
  parallel_for(found.size(), [&](std::size_t i) {
    const ProjectObject& object = *group.objects[i];
    const Box& box = (*std::ranges::find_if(object.items, [&](const BuildItem* item) {
                       return group.plates.contains(item->plate);
                     }))->box;
    // A body lies where its item does, though negative parts may have taken some of it.
    const auto distance = [&](const Mesh& body) {
      return length(body.bounds().min - box.min) + length(body.bounds().max - box.max);
    };
    found[i] = shape_of(object, *std::ranges::min_element(bodies, {}, distance), z_step);
  });
  std::vector<ObjectShape> shapes;
  shapes.reserve(found.size());
  for (auto& shape : found) shapes.push_back(std::move(*shape));
  return shapes;
}

}  // namespace slicegraph
