#include "orient/pose_files.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "support/csv.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

std::string orient_json(const Poses& poses) {
  nlohmann::ordered_json json{
      {"format", "slicegraph-orient"}, {"version", 1}, {"directions", poses.all.size()}};
  for (const std::size_t index : poses.best) {
    const Poses::Pose& pose = poses.all[index];
    const Trial& trial = *pose.trial;
    // With all its digits, `up` gives the very same plan again.
    json["best"].push_back({{"up", {pose.direction.up.x, pose.direction.up.y, pose.direction.up.z}},
                            {"layers", trial.layers},
                            {"score", tidy(pose.score)},
                            {"error", tidy(trial.error)},
                            {"metric", trial.cost.key()},
                            {"height_mm", tidy(trial.height)},
                            {"overhang_area_mm2", tidy(trial.overhang_area)},
                            {"support_volume_mm3", tidy(trial.support_volume)},
                            {"contact_area_mm2", tidy(trial.contact_area)},
                            {"bridge_area_mm2", tidy(trial.bridge_area)},
                            {"source", pose.direction.source}});
    if (trial.cost.kind == CostInfo::Kind::extent)
      json["best"].back()["mean_error"] = tidy(trial.mean_error);
    if (trial.seconds > 0) json["best"].back()["time_s"] = tidy(trial.seconds);
  }
  return json.dump(2) + "\n";
}

std::string directions_csv(const Poses& poses) {
  std::string text =
      "x,y,z,layers,error,score,height_mm,overhang_area_mm2,support_volume_mm3,contact_area_mm2,"
      "note,source,bridge_area_mm2,time_s\n";
  for (const auto& [direction, trial, score, failed_node, failure] : poses.all) {
    text += fmt::format("{},{},{},", direction.up.x, direction.up.y, direction.up.z);
    text += trial ? fmt::format("{},{:.12g},{:.12g},{:.9g},{:.9g},{:.9g},{:.9g}", trial->layers,
                                trial->error, score, trial->height, trial->overhang_area,
                                trial->support_volume, trial->contact_area)
                  : ",,,,,,";
    text += fmt::format(",{},{},{},{}\n", csv_text(failure), direction.source,
                        trial ? show(trial->bridge_area) : "",
                        trial && trial->seconds > 0 ? show(trial->seconds) : "");
  }
  return text;
}

}  // namespace slicegraph
