#pragma once

#include "common/adapter.hpp"
#include "data/region.hpp"
#include "geometry/interpolate.hpp"
#include "geometry/polygons.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {

/// @throws BadInput unless its keys are different lengths.
[[nodiscard]] inline Polyline by_thickness(const Param<Table<double>>& param) {
  Polyline table;
  for (const auto& [key, value] : *param) {
    const auto thickness = parse_length(key);
    if (!thickness || *thickness <= 0 ||
        std::ranges::count(table, *thickness, &Polyline::value_type::first) > 0) {
      throw BadInput("the keys of {} must be different thicknesses, unlike {}", param.info.name,
                     in_quotes(key));
    }
    table.emplace_back(*thickness, value);
  }
  std::ranges::sort(table);
  return table;
}

/// For times that go into a printer's file.
inline void at_most_a_day(const ParamSlot& time) {
  for (const ParamValue::Item& item : time.value.items) {
    if (item.number > 86'400)
      throw Rejection(time.info.name, time.info.name + " must be at most a day, not " + item.text);
  }
}

}  // namespace slicegraph
