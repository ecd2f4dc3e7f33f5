#include <nlohmann/json.hpp>

#include "beads/built_files.hpp"

namespace slicegraph {
namespace {

double rounded(double value) { return std::round(value * 1e4) / 1e4 + 0.0; }

nlohmann::ordered_json list_of(const Vec3& point) {
  return {rounded(point.x), rounded(point.y), rounded(point.z)};
}

}  // namespace

std::vector<std::pair<std::string, double>> numbers_of(const Built& built) {
  std::vector<std::pair<std::string, double>> numbers{
      {"volume_error_mm3", built.volume_error()},
      {"upward_mm3", built.upward},
      {"downward_mm3", built.downward},
      {"wall_mm3", built.wall},
      {"missing_mm3", built.missing},
      {"extra_mm3", built.extra},
      {"mean_deviation_mm", built.volume_error() / built.surface_area},
      {"worst_deviation_mm", built.worst_deviation},
      {"double_fill_mm3", built.double_fill},
      {"deepest_contact_mm", built.contacts.deepest},
      {"collisions", built.contacts.collisions},
      {"unheld_wall_mm", built.weaknesses.unheld_wall},
      {"unheld_fill_mm", built.weaknesses.unheld_fill},
      {"thin_shell_mm2", built.weaknesses.thin_shell},
      {"plastic_mm3", built.plastic},
      {"part_plastic_mm3", built.part_plastic},
      {"time_s", built.seconds}};
  for (auto& number : numbers) number.second = rounded(number.second);
  return numbers;
}

std::string built_json(const Built& built) {
  nlohmann::ordered_json json{{"format", "slicegraph-built"}, {"version", 1}};
  for (const auto& [name, value] : numbers_of(built)) json[name] = value;
  if (built.stated_seconds) json["stated_time_s"] = *built.stated_seconds;
  json["worst_at"] = list_of(built.worst_at);
  if (built.weaknesses.longest_unheld > 0) json["unheld_at"] = list_of(built.weaknesses.worst_at);
  json["place"] = {{"turn_degrees", rounded(built.turn_degrees)}, {"shift", list_of(built.shift)}};
  json["edge"] = built.edge_ratio ? "round" : "square";
  if (built.edge_ratio) json["edge_ratio"] = *built.edge_ratio;
  json["filament_diameter"] = built.filament_diameter;
  json["nozzle_tip"] = built.contacts.tip;
  json["min_shell"] = built.weaknesses.min_shell;
  json["pixel"] = built.pixel;
  return json.dump(2) + "\n";
}

}  // namespace slicegraph
