#pragma once
#include "data/plan.hpp"
#include "project/rules/plate_groups.hpp"

// The few settings that must follow a plan, so that they mean what they did.
namespace slicegraph {

/// The shell whose thickness in mm is what this one came to in the present layers.
[[nodiscard]] Shell kept_shell(const Shell& shell, const std::vector<double>& present,
                               bool is_floor);

/// The notes on a project's objects and ranges, as they are edited.
class SettingsEditor {
 public:
  explicit SettingsEditor(const Project& project);

  /// Gives the group's objects shells and lines that this plan cannot thin, and supports that it
  /// suits. Other objects are not touched, since the settings become the objects' own.
  void follow(const PlateGroup& group, const Plan& plan);

  /// Adds the members that now differ.
  void add_to(std::map<std::string, std::string>& members) const;
  /// What was changed, for people: "least top shell 1 mm, not 0".
  [[nodiscard]] const std::vector<std::string>& changes() const { return changes_; }

 private:
  /// An object, one of its parts or one of its ranges, with what it overrides of the object.
  struct Region {
    pugi::xml_node element;
    Overrides overrides;
  };

  [[nodiscard]] pugi::xml_node notes_of(const ProjectObject& object);
  [[nodiscard]] std::vector<Region> regions_of(const ProjectObject& object);
  void keep_line_widths(const ProjectObject& object);
  void keep_shell(const ProjectObject& object, const ShellKeys& keys,
                  const std::vector<double>& present);
  void replace_organic(const ProjectObject& object);
  void set(pugi::xml_node element, const SettingKey& key, const std::string& value);
  void note(const std::string& change);

  const Project& project_;
  pugi::xml_document notes_;
  pugi::xml_document ranges_;
  bool are_notes_edited_ = false;
  bool are_ranges_edited_ = false;
  std::vector<std::string> changes_;
};

}  // namespace slicegraph
