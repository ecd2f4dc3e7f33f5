#pragma once

#include "common/adapter.hpp"
#include "solve/files/edits_file.hpp"

namespace slicegraph {

struct EditParams {
  Node* node;
  Param<std::optional<std::filesystem::path>> edits{node, "edits",
                                                    "A file of edits to the height curve."};
  Param<bool> smooth{
      node, "smooth", "Cut the whole plan anew along its smooth curve.", {.fallback = "false"}};

  [[nodiscard]] bool is_wanted() const { return edits.is_set() || *smooth; }
  [[nodiscard]] std::vector<CurveEdit> curve_edits() const {
    return edits.is_set() ? read_edits(**edits) : std::vector<CurveEdit>();
  }
};

}  // namespace slicegraph
