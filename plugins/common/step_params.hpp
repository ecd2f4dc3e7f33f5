#pragma once
#include <filesystem>

#include "common/adapter.hpp"
#include "support/text.hpp"

namespace slicegraph {

inline constexpr const char* face_tolerances_help =
    "The largest cusp of some STEP faces, by number, type, colour or name: 12:0.05,cone:0.1.";

[[nodiscard]] inline Param<double> deflection_of(Node* node) {
  return {node, "deflection", "How far the triangles for a STEP file may be from its surfaces.",
          for_all(a_length({.least = 1e-4}, "0.01"))};
}

[[nodiscard]] inline bool is_step_file(const std::filesystem::path& file) {
  const std::string extension = lower(file.extension().string());
  return extension == ".step" || extension == ".stp";
}

struct FaceToleranceParams {
  Node* node;
  Param<Table<double>> tolerances{node, "face_tolerances", face_tolerances_help,
                                  a_length(positive)};
  Param<std::vector<std::filesystem::path>> model{node, "model",
                                                  "The STEP file that the part was read from."};
  Param<double> deflection = deflection_of(node);

  void check() {
    // Without faces to look up, a result does not depend on the file's name.
    if (!tolerances.is_set()) return model.value.items.clear();
    if ((*model).size() == 1 && is_step_file((*model).front())) return;
    throw Rejection(
        tolerances.info.name,
        "face_tolerances needs the faces of one STEP file" +
            (model.is_set() ? ", which model=" + (*model).back().string() + " does not give" : ""));
  }

  /// As weight.face_tolerances takes them.
  [[nodiscard]] Values values() const {
    std::vector<std::string> pairs;
    for (const ParamValue::Item& item : tolerances.value.items)
      pairs.push_back(item.key + ":" + item.text);
    return {{"face_tolerances", join(pairs, ",")},
            {"model", (*model).front()},
            {"deflection", deflection.value.items.front().text}};
  }
};

}  // namespace slicegraph
