#pragma once
#include <filesystem>
#include <string>

#include "helpers/scratch.hpp"

namespace slicegraph {

/// Other people's models, which are not part of the project. docs/development.md says where they
/// are from.
class RealModels {
 public:
  /// `folder` holds benchy.3mf, upper-arm.stl and inch-part.STL. The others come from libcgal-demo.
  explicit RealModels(std::filesystem::path folder) : folder_(std::move(folder)) {}

  [[nodiscard]] std::filesystem::path original(const std::string& file) const {
    return folder_ / file;
  }

  /// A placed model as a binary STL in millimetres: benchy, upper-arm, inch-part, bunny50,
  /// armadillo29, man193, elephant58, or fine-elephant58 with 8.9 million triangles.
  /// @throws std::exception if its source is missing.
  [[nodiscard]] std::filesystem::path stl(const std::string& name) const;

 private:
  std::filesystem::path folder_;
  Scratch made_;
};

}  // namespace slicegraph
