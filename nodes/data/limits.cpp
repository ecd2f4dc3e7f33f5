#include "data/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {

double Limits::height(int level) const {
  constexpr double per_mm = 1e10;
  return std::round(level * z_step * per_mm) / per_mm;
}

int Limits::level(double height) const {
  if (!(std::abs(height / z_step) <= most_levels)) {
    throw BadInput("{} mm is more than {} steps of {} mm; coarsen z_step, or check the units",
                   show(height), most_levels, show(z_step));
  }
  return nearest_level(height, z_step);
}

Limits Limits::for_top(int level) const {
  if (top && *top != level) {
    throw BadInput("the limits are for a part {} tall, but this one is {} tall", describe(*top),
                   describe(level));
  }
  Limits fitted = *this;
  fitted.top = level;
  std::erase_if(fitted.pins,
                [&](const Pin& pin) { return pin.kind != Pin::Kind::given && pin.level > level; });
  if (!fitted.pins.empty() && fitted.pins.back().level > level) {
    throw infeasible("{} is above the part's top at {}", describe(fitted.pins.back()),
                     describe(level));
  }
  return fitted;
}

void Limits::add_pin(const Pin& pin) {
  const auto place = std::ranges::lower_bound(pins, pin.level, {}, &Pin::level);
  if (place == pins.end() || place->level != pin.level) pins.insert(place, pin);
}

void Limits::add(const Constraint& constraint) {
  constraints.insert(std::ranges::upper_bound(constraints, constraint.kind, {}, &Constraint::kind),
                     constraint);
}

bool Limits::is_soft(Constraint::Kind kind) const {
  return std::ranges::any_of(
      constraints, [&](const Constraint& each) { return each.kind == kind && each.is_soft(); });
}

bool Limits::waives(Constraint::Kind kind) const {
  return std::ranges::any_of(
      constraints, [&](const Constraint& each) { return each.kind == kind && each.is_waived; });
}

std::vector<Constraint> Limits::wanted_boundaries() const {
  constexpr auto kind = Constraint::Kind::boundary;
  return {std::ranges::lower_bound(constraints, kind, {}, &Constraint::kind),
          std::ranges::upper_bound(constraints, kind, {}, &Constraint::kind)};
}

std::string Limits::describe(int level) const { return show(height(level)) + " mm"; }

std::string Limits::describe(const Pin& pin) const {
  constexpr std::array names{"the pin", "the end of a range", "the level face", "the sharp change"};
  return fmt::format("{} at {}", names[static_cast<std::size_t>(pin.kind)], describe(pin.level));
}

std::string Limits::describe(const ThicknessRange& range) const {
  return fmt::format("the range {}..{}:{}{}", show(height(range.from)), show(height(range.to)),
                     show(height(range.thinnest)),
                     range.thinnest == range.thickest ? "" : ".." + show(height(range.thickest)));
}

std::string Limits::describe_thicknesses() const {
  if (thicknesses.size() > 1 && thickest() - thinnest() + 1 == std::ssize(thicknesses)) {
    return show(height(thinnest())) + " to " + describe(thickest());
  }
  std::vector<std::string> each;
  each.reserve(thicknesses.size());
  for (const int thickness : thicknesses) each.push_back(show(height(thickness)));
  return join(each, ", ") + " mm";
}

void require_memory(const Limits& limits, double bytes, std::string_view what) {
  if (bytes <= limits.max_memory) return;
  throw infeasible("{} would take {}, more than max_memory={}; coarsen z_step from {} mm{}", what,
                   show_memory(bytes), show_memory(limits.max_memory), show(limits.z_step),
                   limits.max_change ? ", or drop max_change" : "");
}

}  // namespace slicegraph
