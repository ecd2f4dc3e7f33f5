#include "calibrate/calibration_report.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "calibrate/read_scan.hpp"
#include "geometry/facets.hpp"
#include "geometry/point_grid.hpp"
#include "report/page_parts.hpp"
#include "report/part_view.hpp"
#include "support/chart.hpp"
#include "support/html.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// The mean of what is unexplained around each place, in which the noise cancels.
class ResidualMap {
 public:
  ResidualMap(const ScanFit& fit, const Mesh& part) : grid_(cell_for(fit, part)) {
    for (const Deviation& each : fit.deviations) {
      Sum& sum = cells_[key_of(each.foot.at, each.foot.normal)];
      sum = {sum.total + each.unexplained, sum.count + 1};
    }
  }

  [[nodiscard]] std::optional<double> at(const Weights::Point& point) const {
    const auto cell = cells_.find(key_of(point.position, point.normal));
    return cell == cells_.end() ? std::nullopt
                                : std::optional(cell->second.total / cell->second.count);
  }

 private:
  struct Sum {
    double total = 0;
    double count = 0;
  };

  static double cell_for(const ScanFit& fit, const Mesh& part) {
    constexpr double points_per_cell = 30;
    return std::max(length(part.bounds().size()) / 200,
                    std::sqrt(points_per_cell * fit.coverage * surface_area(part) /
                              static_cast<double>(fit.deviations.size())));
  }
  /// The two sides of a thin wall get different cells.
  [[nodiscard]] std::uint64_t key_of(const Vec3& at, const Vec3& normal) const {
    return grid_.key_of(at) << 1U | (dot(normal, {0.31, 0.57, 0.76}) > 0 ? 1U : 0U);
  }

  PointGrid grid_;
  std::unordered_map<std::uint64_t, Sum> cells_;
};

Chart deviation_chart(const MeasuredErrors& errors) {
  Chart chart{"Deviation by angle", "degrees from straight up", "root mean square, µm"};
  for (const MeasuredErrors::Cell& cell : errors.cells) {
    const std::string name = show(cell.thickness) + " mm";
    if (chart.series.empty() || chart.series.back().name != name)
      chart.series.push_back({name, {}, Chart::Mark::joined_dots});
    if (cell.is_measured)
      chart.series.back().points.emplace_back(cell.angle, 1000 * cell.deviation);
  }
  return chart;
}

}  // namespace

double unexplained_rms(const ScanFit& fit) {
  double squares = 0;
  for (const Deviation& each : fit.deviations) squares += each.unexplained * each.unexplained;
  return std::sqrt(squares / static_cast<double>(fit.deviations.size()));
}

std::vector<Figure> figures_of(const ScanFit& fit) {
  constexpr std::array names{"shrinkage along X", "shrinkage along Y", "shrinkage along Z",
                             "offset of the outline"};
  std::vector<Figure> figures;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto text = [&](double value) {
      return i < 3 ? fmt::format("{:.3f}%", 100 * value) : fmt::format("{:.3f} mm", value);
    };
    figures.push_back({names.at(i), text(fit.model.faults.at(i)),
                       fit.model.is_held.at(i)
                           ? "not measured"
                           : "standard error " + text(fit.standard_errors.at(i))});
  }
  figures.push_back({"unexplained", fmt::format("{:.3f} mm", unexplained_rms(fit)),
                     "root mean square, with stair steps and noise"});
  figures.push_back({"points", std::to_string(fit.deviations.size()),
                     fmt::format("on {:.0f}% of the surface; {} strays", 100 * fit.coverage,
                                 fit.point_count - fit.deviations.size())});
  return figures;
}

CalibrationReport calibration_report(const ScanFit& fit, const Mesh& part,
                                     const MeasuredErrors& errors,
                                     const std::vector<std::string>& warnings) {
  constexpr double size = 600;
  constexpr Vec3 unseen{200, 200, 200};
  const ResidualMap map(fit, part);
  const double range = std::max(0.01, unexplained_rms(fit));
  CalibrationReport report;
  std::string images;
  for (const auto& [eye, side] :
       {std::pair(Vec3{-0.6, -1, 0.8}, "front"), std::pair(Vec3{1, 0.6, -0.1}, "back")}) {
    const PartView view(part, eye, size);
    std::vector<Vec3> colours;
    colours.reserve(view.points().size());
    for (const Weights::Point& point : view.points()) {
      const std::optional<double> mean = map.at(point);
      colours.push_back(mean ? scale_colour(std::clamp((*mean / range + 1) / 2, 0.0, 1.0))
                             : unseen);
    }
    images += view.image(colours, fmt::format("What is unexplained, from the {}", side));
    if (report.png.empty()) report.png = view.picture(colours).png();
  }
  report.html =
      page("Calibration by " + part.name(),
           fmt::format("{}{}<h2>What is left unexplained</h2>\n<p>{}; grey has no points</p>\n<div "
                       "class=\"views\">{}</div>\n{}",
                       figure_tiles(figures_of(fit)), warning_list(warnings),
                       scale_legend(show(range, 2) + " mm missing", show(range, 2) + " mm extra"),
                       images, to_html(deviation_chart(errors))));
  return report;
}

}  // namespace slicegraph
