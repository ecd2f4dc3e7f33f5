#pragma once
#include <string>
#include <vector>

#include "data/section.hpp"
#include "data/weights.hpp"
#include "report/part_pictures.hpp"
#include "solve/optimal/curve.hpp"
#include "write/outcome.hpp"

namespace slicegraph {

/// What a report shows. All but the plan may be null.
struct ReportContent {
  const Plan& plan;
  const Mesh* mesh = nullptr;
  const Curve* best = nullptr;
  const Curve* uniform = nullptr;
  const Plan* yardstick = nullptr;  ///< Uniform layers of one thickness.
  const Outcome* outcome = nullptr;
  std::vector<const Mesh*> others;         ///< Those of the outcome's further plates.
  const Weights* weights = nullptr;        ///< They are shown if there is a mesh.
  const PartPictures* pictures = nullptr;  ///< Those of the mesh, if they are already drawn.
  std::vector<Section> sections;           ///< They follow the pictures of the part.
  std::vector<std::string> warnings;
};

/// One HTML file that needs no other, and no script.
/// @throws Infeasible if the plan breaks its limits.
[[nodiscard]] std::string report_html(const ReportContent& content);

}  // namespace slicegraph
