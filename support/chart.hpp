#pragma once
#include <string>
#include <vector>

namespace slicegraph {

struct Chart {
  using Points = std::vector<std::pair<double, double>>;
  enum class Mark {
    line,
    dashed,  ///< For a reference, such as a tolerance.
    dots,
    joined_dots,
    ring,  ///< For one point that matters.
  };
  struct Series {
    std::string name;
    Points points;
    Mark mark = Mark::line;
  };

  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  int height = 300;
};

/// A heading, a legend and inline SVG. The vertical axis starts at zero.
[[nodiscard]] std::string to_html(const Chart& chart);

}  // namespace slicegraph
