#include "fdm/follow_surface.hpp"

#include "fdm/low_first.hpp"
#include "fdm/route.hpp"

namespace slicegraph {
namespace {

/// mm: the distance between the places at which a path meets the surface.
constexpr double step_length = 0.4;

Vec3 raised(const Vec2& point, double rise) { return {point.x, point.y, rise}; }

/// Subdivides paths into short steps, and projects those onto the surface.
class Draper {
 public:
  Draper(int layer, const SlabContext& context)
      : layer_(layer),
        surface_(*context.surface),
        thickness_(context.plan.limits.height(context.plan.thickness(layer))),
        above_(layer + 1 < context.plan.layer_count() ? context.outlines[layer + 1] : Region()) {}

  void add(const Toolpath& path, std::size_t index, std::vector<PathStep>& steps) {
    const bool is_fixed =
        path.role == Role::bridge || path.role == Role::overhang || is_support(path);
    const bool may_move =
        !is_fixed && path.thickness == thickness_ && path.role != Role::sparse_infill;
    line_.clear();
    double width = 0;
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const Vec2 from = path.points[i - 1].at;
      const Vec2 along = path.points[i].at - from;
      // The move from one line of a fill to the next keeps to the surface like the line before it.
      if (path.points[i].width > 0) width = path.points[i].width;
      const auto rise_at = [&](const Vec2& point) {
        return may_move ? open_rise(point, width) : std::nullopt;
      };
      const int count = 1 + static_cast<int>(length(along) / step_length);
      std::optional<double> before = rise_at(from);
      for (int piece = 1; piece <= count; ++piece) {
        const Vec2 start = from + (piece - 1.0) / count * along;
        const Vec2 end = piece == count ? path.points[i].at : from + 1.0 * piece / count * along;
        const std::optional<double> after = rise_at(end);
        const bool follows = before && after && std::abs(*after - *before) <= length(end - start);
        line_.push_back({{raised(start, follows ? *before : 0), raised(end, follows ? *after : 0),
                          path.points[i].width},
                         index,
                         is_fixed});
        before = after;
      }
    }
    flatten_slight_runs();
    if (path.points.front().at == path.points.back().at) start_at_lowest();
    for (const PathStep& step : line_) add_in_pieces(step, steps);
  }

 private:
  /// The rise onto the surface; nothing where the next layer covers a line of this width.
  std::optional<double> open_rise(const Vec2& point, double width) {
    constexpr double overlap = 0.15;  // Of the width.
    const std::optional<double> rise = surface_.rise_at(point, layer_);
    if (!rise || above_.edges().empty()) return rise;
    nearest_ = above_.nearest(point, nearest_.edge);
    return nearest_.distance < (0.5 - overlap) * width || above_.contains(point) ? std::nullopt
                                                                                 : rise;
  }

  /// A short or shallow run is not worth the stop that it takes.
  void flatten_slight_runs() {
    constexpr double shortest = 1;
    for (auto first = line_.begin(); first != line_.end();) {
      first = std::find_if(first, line_.end(), std::mem_fn(&PathStep::is_moved));
      const auto end = std::find_if_not(first, line_.end(), std::mem_fn(&PathStep::is_moved));
      double run = 0;
      double farthest = 0;
      for (auto step = first; step != end; ++step) {
        run += length(flat(step->to) - flat(step->from));
        farthest = std::max(farthest, std::abs(step->to.z));
      }
      for (; first != end; ++first) {
        if (run < shortest || farthest < least_rise) first->from.z = first->to.z = 0;
      }
    }
  }

  /// A loop that climbs must be cut at its lowest stretch anyway, so its seam moves there.
  void start_at_lowest() {
    constexpr double level = 0.01;
    const auto height = [](const PathStep& step) { return std::max(step.from.z, step.to.z); };
    const auto [lowest, highest] = std::ranges::minmax_element(line_, {}, height);
    if (height(*highest) - height(*lowest) < harmless_contact) return;
    auto start = lowest;
    const auto before = [&](auto step) { return (step == line_.begin() ? line_.end() : step) - 1; };
    while (height(*before(start)) < height(*lowest) + level) start = before(start);
    std::rotate(line_.begin(), start, line_.end());
  }

  static void add_in_pieces(const PathStep& step, std::vector<PathStep>& steps) {
    const Vec3 way = step.to - step.from;
    const int count = 1 + static_cast<int>(std::abs(way.z) / most_climb);
    for (int piece = 1; piece <= count; ++piece) {
      PathStep& added = steps.emplace_back(step);
      if (piece > 1) added.from = steps[steps.size() - 2].to;
      if (piece < count) added.to = step.from + 1.0 * piece / count * way;
    }
  }

  int layer_;
  const TopSurface& surface_;
  double thickness_;
  EdgeTree above_;
  EdgeTree::Nearest nearest_;
  std::vector<PathStep> line_;
};

std::vector<NozzleMove> strokes_of(const std::vector<PathStep>& steps,
                                   const std::vector<Turn>& turns) {
  std::vector<NozzleMove> strokes;
  strokes.reserve(turns.size());
  for (const auto& [step, is_reversed] : turns) {
    NozzleMove& stroke = strokes.emplace_back(steps[step]);
    if (is_reversed) std::swap(stroke.from, stroke.to);
  }
  return strokes;
}

/// Flattens both steps of each contact, and tells whether there was any.
bool flatten_contacts(std::vector<PathStep>& steps, const std::vector<Turn>& turns, double tip) {
  bool has_any = false;
  sweep_nozzle(strokes_of(steps, turns), tip, 0.95 * harmless_contact, [&](const Contact& contact) {
    for (const std::size_t turn : {contact.stroke, contact.bead})
      steps[turns[turn].step].from.z = steps[turns[turn].step].to.z = 0;
    has_any = true;
  });
  return has_any;
}

/// Adds strokes that follow each other to a path, joining those that run straight on.
void add_strokes(std::span<const NozzleMove> strokes, Toolpath& path) {
  constexpr double tolerance = 0.002;
  const auto go = [&](const Vec3& to, double width) {
    // G-code has three decimals, and the plastic must match the height as it is written.
    path.points.push_back({flat(to), width, std::round(to.z * 1000) / 1000});
  };
  for (std::size_t first = 0, end = 0; first < strokes.size(); first = end) {
    const Vec3& start = strokes[first].from;
    if (first == 0 || std::abs(start.z - strokes[first - 1].to.z) > tolerance) go(start, 0);
    const Vec3 heading = strokes[first].to - start;
    const auto runs_on = [&](const NozzleMove& next) {
      const auto strays = [&](const Vec3& point) {
        return length(cross(point - start, heading)) > tolerance * length(heading) ||
               dot(point - strokes[first].to, heading) < 0;
      };
      return next.width == strokes[first].width && !strays(next.from) && !strays(next.to);
    };
    for (end = first + 1; end < strokes.size() && runs_on(strokes[end]);) ++end;
    go(strokes[end - 1].to, strokes[first].width);
  }
}

std::vector<Toolpath> paths_along(const std::vector<PathStep>& steps,
                                  const std::vector<Turn>& turns,
                                  const std::vector<Toolpath>& before, const EdgeTree& outline) {
  const std::vector<NozzleMove> strokes = strokes_of(steps, turns);
  std::vector<Toolpath> paths;
  for (std::size_t first = 0, end = 0; first < turns.size(); first = end) {
    const Turn& start = turns[first];
    const auto goes_on = [&](std::size_t i) {
      return turns[i].is_reversed == start.is_reversed &&
             turns[i].step ==
                 (start.is_reversed ? start.step - (i - first) : start.step + (i - first)) &&
             steps[turns[i].step].path == steps[start.step].path;
    };
    for (end = first + 1; end < turns.size() && goes_on(end);) ++end;
    std::span run(strokes.data() + first, end - first);
    while (!run.empty() && run.front().width == 0) run = run.subspan(1);
    while (!run.empty() && run.back().width == 0) run = run.first(run.size() - 1);
    if (run.empty()) continue;
    const Toolpath& origin = before[steps[start.step].path];
    const bool is_over_air =
        paths.empty() || crosses_outline(outline, paths.back().points.back().at, flat(run[0].from));
    add_strokes(run, paths.emplace_back(Toolpath{origin.role, origin.thickness, {}, is_over_air}));
  }
  return paths;
}

}  // namespace

void follow_surface(std::vector<Toolpath>& paths, int layer, const SlabContext& context) {
  if (!context.surface->reaches(layer)) return;
  std::vector<PathStep> steps;
  Draper draper(layer, context);
  for (std::size_t path = 0; path < paths.size(); ++path) draper.add(paths[path], path, steps);

  // This ends, since each round flattens at least one step, and flat steps never collide.
  while (std::ranges::any_of(steps, &PathStep::is_moved)) {
    const std::vector<Turn> turns = low_first(steps, context.settings.nozzle_tip);
    if (flatten_contacts(steps, turns, context.settings.nozzle_tip)) continue;
    paths = paths_along(steps, turns, paths, EdgeTree(context.outlines[layer]));
    return;
  }
}

}  // namespace slicegraph
