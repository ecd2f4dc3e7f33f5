#pragma once
#include <filesystem>

#include "project/slicers/print_settings.hpp"
#include "threemf/build_items.hpp"

// A project of PrusaSlicer, OrcaSlicer or Bambu Studio, as far as it bears on layers. Lengths are
// in mm, and heights count from the bed or from the top of a raft.
namespace slicegraph {

struct HeightSpan {
  double from = 0;
  double to = 0;
};

struct ProjectObject {
  struct HeightRange {
    double from = 0;
    double to = 0;
    std::optional<double> layer;
    int filament = 0;  ///< 0 for that of each part.
    Overrides overrides;
  };

  int number = 0;
  std::string name;
  ProjectSettings settings;  ///< With its plate's and its own in place of the project's.
  PrintSettings print;
  /// Why we cannot tell how it is printed, if so. It then has no settings.
  std::string unreadable;
  /// If not, its negative parts cannot be subtracted, and its items are without them.
  bool is_shape_known = true;
  std::vector<const BuildItem*> items;
  double top = 0;
  int filament = 1;
  /// The heights at which it needs each filament, for parts, paint and ranges, but not supports.
  std::map<int, std::vector<HeightSpan>> filament_spans;
  bool is_painted = false;
  std::vector<HeightRange> ranges;
  /// The pairs of height and thickness that its user drew, if the slicer would use them.
  std::vector<double> drawn_layers;

  /// With those of its supports.
  [[nodiscard]] std::set<int> filaments() const;
  [[nodiscard]] int filament_of(const BuildItem::Part& part) const;
  /// Its settings, and those of each part and range.
  [[nodiscard]] std::vector<ProjectSettings> all_settings() const;
};

struct Project {
  static constexpr std::string_view type_name = "Project";

  /// A colour change, a pause or other code, before the layer that reaches this height over the
  /// bed.
  struct Stop {
    int plate = 1;
    double z = 0;
    bool changes_colour = false;
    bool is_plain = true;  ///< A pause or M600, and neither another tool nor its own code.
  };

  std::filesystem::path path;
  Build build;
  ProjectSettings settings;
  std::vector<ProjectObject> objects;  ///< Those that get printed.
  std::vector<Stop> stops;
  std::map<int, std::string> profile_lines;  ///< As the file has them, by the object's number.
  bool holds_gcode = false;
  std::string slicer_name;

  [[nodiscard]] Layout layout() const { return build.layout; }
  [[nodiscard]] const SlicerFamily& family() const { return slicer_family(layout()); }
  [[nodiscard]] const char* profile_member() const { return family().profile_member; }
  [[nodiscard]] const char* ranges_member() const { return family().ranges_member; }
};

/// The `option` children of a range in that member.
[[nodiscard]] Overrides overrides_of_range(pugi::xml_node range);

/// Null if the file is no such project.
/// @throws BadInput, naming the member and the place.
[[nodiscard]] std::shared_ptr<const Project> load_project(const std::filesystem::path& path);

}  // namespace slicegraph
