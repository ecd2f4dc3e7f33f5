#include "setup.hpp"

#include <algorithm>
#include "project/rules/plates.hpp"
#include "slicegraph/list.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// A file of this heading and one item on each line; empty without items. JSON is YAML.
std::string yaml_file(const char* heading, const nlohmann::json& items, const char* indent) {
  std::string text;
  for (const auto& item : items.get_ref<const nlohmann::json::array_t&>())
    text += fmt::format("{}- {}\n", indent, item.dump());
  return text.empty() ? text : fmt::format("slicegraph: 1\n{}\n{}", heading, text);
}

/// The plate of this name, or else the first on the same plate of the slicer's, or else the first.
std::size_t index_of(const std::string& name, const std::vector<StudioPlate>& plates) {
  auto found = std::ranges::find(plates, name, &StudioPlate::name);
  if (const std::size_t digit = name.find_first_of("123456789");
      found == plates.end() && digit != std::string::npos)
    found = std::ranges::find(plates, std::strtol(&name[digit], nullptr, 10), &StudioPlate::number);
  return found == plates.end() ? 0 : found - plates.begin();
}

}  // namespace

Setups::Listing Setups::plates_of(const Values& values, const RunSettings& settings) {
  if (lower(std::filesystem::path(values.at("model")).extension().string()) != ".3mf") return {};
  return listings_.of(values, [&] {
    Listing listing;
    Results results;
    try {
      results = workspace_.host.run("parts/project", values, settings);
    } catch (const std::runtime_error&) {
      // The run itself says what is wrong. If this was cancelled, that throws again.
      if (settings.progress) settings.progress("", 1);
      return listing;
    }
    std::vector<const Plate*> plates{results.output<Plate>("plate").get()};
    for (const ItemList::Item& item :
         static_cast<const ItemList*>(results.outputs.at("others").value.get())->items)
      plates.push_back(static_cast<const Plate*>(item.value.get()));
    for (const Plate* plate : plates) {
      if (!plate->project) continue;
      listing.groups.push_back({plate->group.name, *plate->group.plates.begin()});
      listing.numbers.insert(plate->group.plates.begin(), plate->group.plates.end());
      listing.has_settings = plate->project->settings.are_saved();
    }
    return listing;
  });
}

void Setups::list_plates(Setup& setup, const RunSettings& settings) {
  Values values{{"model", setup.model}};
  const Listing saved = plates_of(values, settings);
  setup.is_project = saved.has_settings;
  for (const char* name :
       {"plate", "organic", "pauses", "colour_changes", "up", "scale", "height"}) {
    if (setup.values.contains(name)) values[name] = setup.values[name];
  }
  if (setup.takes("plate_plans")) setup.plates = plates_of(values, settings).groups;
  setup.is_one_file = setup.plates.size() > 1;
  if (setup.plates.empty() && setup.takes("plate") && !setup.values.contains("plate")) {
    for (const int number : saved.numbers)
      setup.plates.push_back({fmt::format("plate{}", number), number});
  }
  if (setup.plates.size() < 2) setup.plates = {{}};
}

Values Setups::taken(const Values& values, Setup& setup) const {
  Values result = offer_.permitted(values, *setup.outline);
  for (const auto& [name, value] : values) {
    if (name == "saliency" && setup.takes("weights")) result[name] = value;
    if (!result.contains(name) && !value.empty()) setup.unused.insert(name);
  }
  return result;
}

void Setups::add_work(const nlohmann::json& work, StudioPlate& plate, Setup& setup) const {
  const auto none = nlohmann::json::array();
  const auto keep = [&](std::string yaml, std::string& place, const char* param, const char* what) {
    if (yaml.empty()) return;
    if (setup.takes(param)) {
      place = std::move(yaml);
    } else {
      setup.unused.insert(what);
    }
  };
  keep(yaml_file("weights:\n  - strokes:", work.value("strokes", none), "      "),
       plate.weights_yaml, "weights", "paint");
  keep(yaml_file("edits:", work.value("edits", none), "  "), plate.edits_yaml, "edits", "edits");
}

Setup Setups::of(const nlohmann::json& document, const RunSettings& settings) try {
  Setup setup;
  setup.model = workspace_.model(document.at("model").get<std::size_t>());
  const Values values = document.value("values", Values());
  setup.pipeline = document.value("pipeline", offer_.first_pipeline());
  if (std::ranges::count(offer_.pipelines(), setup.pipeline) == 0) {
    throw BadInput("the pipeline cannot be {} here; another can be given on the command line",
                   in_quotes(setup.pipeline));
  }
  setup.fitting = offer_.pipelines_for(values);
  if (std::ranges::count(setup.fitting, setup.pipeline) == 0)
    setup.pipeline = *std::ranges::find_if(setup.fitting, Offer::is_shipped);
  setup.outline = offer_.outline(setup.pipeline, values);
  setup.values = taken(values, setup);
  if (!setup.takes("model") && (document.at("model") != 0 || !workspace_.given.model.empty()))
    setup.unused.insert("model");

  list_plates(setup, settings);
  setup.shown = index_of(document.value("plate", ""), setup.plates);
  // As on the command line, what suits only one plate is for the first.
  StudioPlate& first = setup.plates.front();
  add_work(document, first, setup);
  for (const char* name : {"plan", "layers", "edits", "pins", "ranges", "sliced"}) {
    if (!first.name.empty()) first.values.insert(setup.values.extract(name));
  }
  for (const auto& [name, work] :
       document.value("plates", std::map<std::string, nlohmann::json>())) {
    const auto plate = std::ranges::find(setup.plates, name, &StudioPlate::name);
    if (plate == setup.plates.end()) {
      setup.unused.insert(name);
      continue;
    }
    add_work(work, *plate, setup);
    for (const auto& [param, value] : taken(work.value("values", Values()), setup)) {
      const Outline::Param* known = param_of(*setup.outline, param);
      if (known != nullptr && known->names_a_part && !value.empty())
        throw BadInput("{} is the same for all plates", param);
      plate->values[param] = value;
    }
  }
  return setup;
} catch (const nlohmann::json::exception& error) {
  throw BadInput("the request is malformed: {}", error.what());
}

}  // namespace slicegraph
