#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/mesh.hpp"
#include "data/slice_cost.hpp"

namespace slicegraph {

/// A build direction to try.
struct Direction {
  static constexpr std::string_view type_name = "Direction";

  Vec3 up;             ///< Of unit length, in the model file's own axes.
  std::string source;  ///< "axis", "face", "sphere" or "refined".

  static std::optional<std::string> to_cache(const Direction& value, std::size_t most);
  static Direction from_cache(std::string_view bytes);
};

/// What a part is like to print in one pose.
struct Trial {
  static constexpr std::string_view type_name = "Trial";

  int layers = 0;
  double error = 0;  ///< The plan's total.
  CostInfo cost;
  double height = 0;
  double overhang_area = 0;
  double support_volume =
      0;  ///< From the overhangs that are no bridges down to the part or the bed.
  double contact_area = 0;
  double bridge_area = 0;  ///< The share of the overhangs that lies level between two supports.
  double seconds = 0;      ///< 0 unless the plan has been timed.
  double mean_error = 0;   ///< The total over the plan's height.

  static std::optional<std::string> to_cache(const Trial& value, std::size_t most);
  static Trial from_cache(std::string_view bytes);
};

/// The directions that were tried for a part.
struct Poses {
  static constexpr std::string_view type_name = "Poses";

  struct Pose {
    Direction direction;
    std::optional<Trial> trial;
    double score = 0;         ///< Less is better.
    std::string failed_node;  ///< If there is no trial,
    std::string failure;      ///< and why.
  };

  Mesh mesh;  ///< In its own axes.
  std::vector<Pose> all;
  std::vector<std::size_t> best;  ///< Those that differ from each other, best first.

  static std::optional<std::string> to_cache(const Poses& value, std::size_t most);
  static Poses from_cache(std::string_view bytes);
};

}  // namespace slicegraph
