#include "solve/graph/completions.hpp"

#include <algorithm>
#include <cstdlib>

namespace slicegraph {

Completions::Completions(SliceGraph graph)
    : graph_(std::move(graph)),
      stride_(graph_.is_coherent() ? graph_.width() : 1),
      row_(graph_.width()) {
  const std::size_t size = std::max(0, graph_.top() - graph_.first_start()) * stride_;
  require_memory(graph_.limits(), static_cast<double>(size), "checking the limits");
  open_.resize(size);
  for (int level = graph_.top() - 1; level >= graph_.first_start(); --level) update(level);
}

bool Completions::may_end(int level, int thickness) const {
  if (level >= graph_.top()) return true;
  const std::size_t state = stride_ == 1 ? 0 : thickness - graph_.limits().thinnest();
  return open_[(level - graph_.first_start()) * stride_ + state] != 0;
}

bool Completions::has_plan() const {
  if (graph_.last_start() >= graph_.top()) return true;
  const auto starts =
      open_.begin() +
      static_cast<std::ptrdiff_t>((graph_.last_start() - graph_.first_start() + 1) * stride_);
  return std::find(open_.begin(), starts, 1) != starts;
}

void Completions::viable(int start, int below, std::span<double> errors) const {
  graph_.errors(start, errors);
  int thickness = graph_.limits().thinnest();
  const int change = graph_.max_change();
  for (double& error : errors) {
    const bool follows = below == 0 || std::abs(thickness - below) <= change;
    if (!follows || !may_end(start + thickness, thickness)) error = forbidden;
    ++thickness;
  }
}

bool Completions::update(int level) {
  std::uint8_t* open = &open_[(level - graph_.first_start()) * stride_];
  graph_.errors(level, row_);
  const auto is_viable = [&](int index) {
    const int thickness = graph_.limits().thinnest() + index;
    return row_[index] != forbidden && may_end(level + thickness, thickness);
  };
  const int change = graph_.max_change();
  bool changed = false;
  // The nearest viable thickness that is not too far below each state's.
  int viable_index = 0;
  for (int state = 0; state < static_cast<int>(stride_); ++state) {
    viable_index = std::max(viable_index, state - change);
    while (viable_index < graph_.width() && !is_viable(viable_index)) ++viable_index;
    const bool is_open = viable_index < graph_.width() && viable_index <= state + change;
    changed = changed || is_open != (open[state] != 0);
    open[state] = is_open ? 1 : 0;
  }
  return changed;
}

bool Completions::update_below(int level) {
  // A level depends on those within one slice above it. Once that many in a row are as they were,
  // or are all dead ends, so are all below.
  const int reach = graph_.limits().thickest();
  int last_changed = level;
  int last_open = level;
  for (int here = level - 1; here >= graph_.first_start(); --here) {
    if (here < last_changed - reach) break;
    if (here < last_open - reach) return false;
    if (update(here)) last_changed = here;
    const std::uint8_t* open = &open_[(here - graph_.first_start()) * stride_];
    if (std::find(open, open + stride_, 1) != open + stride_) last_open = here;
  }
  return has_plan();
}

bool Completions::try_pin(const Pin& pin) {
  const Limits& limits = graph_.limits();
  if ((pin.level == 0 || pin.level == limits.first_layer) && !limits.start_below) return true;
  if (pin.level < limits.first_layer || pin.level > graph_.top()) return false;
  if (std::ranges::binary_search(limits.pins, pin.level, {}, &Pin::level)) return true;
  graph_.add_pin(pin);
  if (update_below(pin.level)) return true;
  graph_.remove_pin(pin.level);
  update_below(pin.level);
  return false;
}

}  // namespace slicegraph
