#pragma once
#include <nlohmann/json.hpp>

#include "offer.hpp"

namespace slicegraph {

/// What gets one plan, with what the user has made of it alone.
struct StudioPlate {
  std::string name;  ///< As the summary has it; empty for the only one.
  int number = 0;    ///< In the slicer.
  Values values;     ///< They win over those of all plates. An empty one takes that away.
  std::string weights_yaml;
  std::string edits_yaml;

  [[nodiscard]] bool has_work() const {
    return !values.empty() || !weights_yaml.empty() || !edits_yaml.empty();
  }
};

/// The page's document, as a pipeline and its values.
struct Setup {
  std::filesystem::path model;
  bool is_project = false;  ///< Whether the model brings settings for the machine.
  std::string pipeline;
  std::vector<std::string> fitting;  ///< The pipelines that suit its machine.
  std::shared_ptr<const Outline> outline;
  Values values;  ///< For all plates.
  std::vector<StudioPlate> plates;
  std::size_t shown = 0;
  bool is_one_file = false;  ///< Whether several plates go into one.
  /// What the user has set or drawn, and the pipeline has no place for: parameters by their names,
  /// "paint", "edits", and the names of plates.
  std::set<std::string> unused;

  [[nodiscard]] bool takes(std::string_view param) const {
    return param_of(*outline, param) != nullptr;
  }
  [[nodiscard]] const StudioPlate& plate() const { return plates[shown]; }
};

/// Reads documents. Any thread may use it.
class Setups {
 public:
  Setups(Workspace& workspace, Offer& offer) : workspace_(workspace), offer_(offer) {}

  /// @throws BadInput if the document is malformed, or names what it may not.
  [[nodiscard]] Setup of(const nlohmann::json& document, const RunSettings& settings);
  [[nodiscard]] bool is_project(const std::filesystem::path& model, const RunSettings& settings) {
    return plates_of({{"model", model}}, settings).has_settings;
  }

 private:
  struct Listing {
    std::vector<StudioPlate> groups;  ///< None unless it can be given back as a project.
    std::set<int> numbers;
    bool has_settings = false;
  };
  [[nodiscard]] Listing plates_of(const Values& values, const RunSettings& settings);
  void list_plates(Setup& setup, const RunSettings& settings);
  void add_work(const nlohmann::json& work, StudioPlate& plate, Setup& setup) const;
  [[nodiscard]] Values taken(const Values& values, Setup& setup) const;

  Workspace& workspace_;
  Offer& offer_;
  Memo<Values, Listing> listings_{workspace_};
};

}  // namespace slicegraph
