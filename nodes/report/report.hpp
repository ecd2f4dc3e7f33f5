#pragma once
#include <string>
#include <vector>

#include "data/comparison.hpp"
#include "data/drawing.hpp"
#include "data/faces.hpp"
#include "data/layers.hpp"
#include "data/part_pictures.hpp"
#include "data/poses.hpp"
#include "data/toolpaths.hpp"
#include "data/weights.hpp"

namespace slicegraph {

/// What a report shows. All but the plan may be null.
struct ReportContent {
  const Plan& plan;
  const Mesh* mesh = nullptr;
  const Curve* best = nullptr;
  const Curve* uniform = nullptr;
  const Comparison* comparison = nullptr;
  const Weights* weights = nullptr;  ///< They are shown if there is a mesh.
  const ContourErrors* contours = nullptr;
  const Boards* boards = nullptr;
  const Toolpaths* toolpaths = nullptr;
  const Poses* poses = nullptr;
  const Faces* faces = nullptr;            ///< They are shown if there is a mesh.
  const PartPictures* pictures = nullptr;  ///< Of the mesh, if they are already drawn.
  std::vector<std::string> warnings;
};

/// One HTML file that needs no other, and no script.
/// @throws Infeasible if the plan breaks its limits.
[[nodiscard]] std::string report_html(const ReportContent& content);

}  // namespace slicegraph
