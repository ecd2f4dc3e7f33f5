#include "fdm/path_summary.hpp"

#include <fmt/core.h>

#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// The metres of line for which `counts(path, point, layer)` holds.
template <class Test>
double metres_of(const Toolpaths& toolpaths, Test counts) {
  double sum = 0;
  for (int layer = 0; layer < toolpaths.plan.layer_count(); ++layer) {
    for (const Toolpath& path : toolpaths.layers[layer]) {
      for (std::size_t i = 1; i < path.points.size(); ++i) {
        const Toolpath::Point& to = path.points[i];
        if (to.width > 0 && counts(path, to, layer)) sum += length(to.at - path.points[i - 1].at);
      }
    }
  }
  return sum / 1000;
}

std::string describe_supports(const Toolpaths& toolpaths) {
  double volume = 0;
  double top = 0;
  for (int layer = 0; layer < toolpaths.plan.layer_count(); ++layer) {
    for (const Toolpath& path : toolpaths.layers[layer]) {
      for (std::size_t i = 1; i < path.points.size() && is_support(path); ++i) {
        volume += path.thickness * path.points[i].width *
                  length(path.points[i].at - path.points[i - 1].at);
        top = toolpaths.plan.z(layer + 1);
      }
    }
  }
  if (volume == 0) return "";
  return fmt::format("Supports: {} cm³, up to a height of {} mm; supports=off lays none",
                     show(volume / 1000, 3), show(top));
}

}  // namespace

std::vector<std::string> layer_kinds(const Toolpaths& toolpaths) {
  std::vector<std::string> kinds;
  for (std::size_t slab = 1; slab < toolpaths.slabs.size(); ++slab) {
    const int count = toolpaths.slabs[slab] - toolpaths.slabs[slab - 1];
    kinds.insert(kinds.end(), count - 1, "skin");
    kinds.emplace_back(count > 1 ? "core" : "whole");
  }
  return kinds;
}

std::vector<std::string> summarise_paths(const Toolpaths& toolpaths, const PathSettings& settings,
                                         std::vector<std::string>& warnings) {
  const Plan& plan = toolpaths.plan;
  const std::vector<std::string> kinds = layer_kinds(toolpaths);
  std::vector<std::string> lines;
  if (const std::string line = describe_supports(toolpaths); !line.empty()) lines.push_back(line);
  if (const auto cores = std::ranges::count(kinds, "core"); cores > 0) {
    const auto whole = std::ranges::count(kinds, "whole");
    lines.push_back(fmt::format("Core: {} thin layers share {} {}, and {} are laid whole",
                                plan.layer_count() - whole, cores, cores == 1 ? "slab" : "slabs",
                                whole));
    const double joined = metres_of(toolpaths, [&](const Toolpath& path, const auto&, int layer) {
      return path.role == Role::outer_perimeter &&
             path.thickness > plan.limits.height(plan.thickness(layer));
    });
    if (joined > 0) {
      lines.push_back(fmt::format(
          "Islands lay {} m of outer perimeter once for several layers, which the plan's errors do "
          "not count",
          show(joined, 3)));
    }
  } else if (settings.core_layer > 0) {
    warnings.push_back(fmt::format(
        "core_layer={} has no effect: no two neighbouring layers without overhangs fit within it",
        show(settings.core_layer)));
  }
  if (!settings.follows_surface) return lines;
  const double followed = metres_of(
      toolpaths, [](const Toolpath&, const Toolpath::Point& to, int) { return to.rise != 0; });
  if (followed > 0) {
    lines.push_back(
        fmt::format("Following: {} m of line lie on the surface, clear of nozzle_tip={}",
                    show(followed, 3), show(settings.nozzle_tip)));
  } else {
    warnings.emplace_back("follow_surface has no effect: no line lies under a gently sloping top");
  }
  return lines;
}

}  // namespace slicegraph
