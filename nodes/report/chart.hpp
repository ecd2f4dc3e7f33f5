#pragma once
#include <string>
#include <vector>

#include "data/plan.hpp"
#include "geometry/interpolate.hpp"

namespace slicegraph {

struct Chart {
  enum class Mark {
    line,
    dashed,  ///< For a reference, such as a tolerance.
    dots,
    ring,  ///< For one point that matters.
  };
  struct Series {
    std::string name;
    Polyline points;
    Mark mark = Mark::line;
  };

  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  int height = 300;
};

/// A value for each layer, as steps over height.
[[nodiscard]] Polyline steps_of(const Plan& plan, const std::vector<double>& values);

/// A heading, a legend and inline SVG. The vertical axis starts at zero.
[[nodiscard]] std::string to_html(const Chart& chart);

}  // namespace slicegraph
