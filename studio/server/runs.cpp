#include "runs.hpp"

#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

const std::vector<Probe> shown_values{{"mesh", "Mesh"},
                                      {"placed", "Mesh", "", "model.place"},
                                      {"plan", "Plan"},
                                      {"unedited", "Plan", "unedited"},
                                      {"metric", "SliceCost", "metric", "metric.bounded"},
                                      {"outcome", "Outcome"},
                                      {"weights", "Weights", "", "weight.read"}};

Results with_part_and_plan(Results results) {
  if (results.outputs.contains("mesh") && results.outputs.contains("plan")) return results;
  throw BadInput("the studio shows a part and its plan, and this pipeline makes no {}",
                 results.outputs.contains("mesh") ? "plan" : "part");
}

Values without(Values values, std::initializer_list<const char*> names) {
  for (const char* name : names) values.erase(name);
  return values;
}

std::string heights_text(const std::vector<double>& heights) {
  std::string text;
  for (const double z : heights) text += fmt::format("{}\n", z);
  return text;
}

}  // namespace

Values Runs::values_for(const StudioPlate& plate) const {
  Values values = setup_.values;
  for (const auto& [name, value] : plate.values) {
    values[name] = value;
    if (value.empty()) values.erase(name);
  }
  if (setup_.takes("model")) values["model"] = setup_.model;
  if (!plate.name.empty()) {
    values[setup_.is_one_file ? "group" : "plate"] =
        setup_.is_one_file ? plate.name : std::to_string(plate.number);
  }
  if (!plate.edits_yaml.empty()) {
    if (values.contains("edits"))
      throw BadInput("the curve already has the edits of {}", values["edits"]);
    values["edits"] = workspace_.file_with(plate.edits_yaml, "yaml");
  }
  const auto add_weights = [&](const std::string& item) {
    std::string& weights = values["weights"];
    weights += (weights.empty() ? "" : ",") + item;
  };
  if (!setup_.takes("saliency")) {
    if (const auto saliency = values.extract("saliency");
        saliency && parse_flag(saliency.mapped()).value_or(false))
      add_weights("saliency");
  }
  if (!plate.weights_yaml.empty()) add_weights(workspace_.file_with(plate.weights_yaml, "yaml"));
  return values;
}

Values Runs::values_for_file(std::vector<std::string>& warnings) const {
  if (!setup_.is_one_file) return values_for(setup_.plate());
  std::vector<std::string> plans;
  for (const StudioPlate& plate : setup_.plates) {
    if (!plate.has_work()) continue;
    Results own;
    try {
      own = sketch_of(plate);
    } catch (const std::runtime_error& error) {
      throw BadInput("{}: {}", plate.name, error.what());
    }
    for (const std::string& line : own.warnings) warnings.push_back(plate.name + ": " + line);
    const std::string heights = heights_text(own.output<Plan>("plan")->heights());
    plans.push_back(plate.name + ":" + workspace_.file_with(heights, "txt").string());
  }
  Values values = values_for({});
  if (!plans.empty()) values["plate_plans"] = join(plans, ",");
  return values;
}

Results Runs::sketch_of(const StudioPlate& plate) const {
  Values values = values_for(plate);
  // The plans of all counts come from one dynamic program, which is then at hand for the next
  // count.
  if (values.contains("layers") && setup_.takes("curve")) values["curve"] = "true";
  return with_part_and_plan(
      workspace_.host.run(setup_.pipeline, values, settings_, shown_values, Extent::probes_alone));
}

Results Runs::whole(Values values, bool with_report) const {
  if (setup_.takes("report")) values["report"] = with_report ? "true" : "false";
  return with_part_and_plan(
      workspace_.host.run(setup_.pipeline, values, settings_, shown_values, Extent::whole));
}

Results Runs::curve() const {
  if (!setup_.takes("layers")) return {};
  // The curve is of the plans that a count gives, whichever it is.
  Values values = without(values_for(setup_.plate()),
                          {"max_time", "same_time_as", "same_error_as", "layer", "plan", "edits"});
  if (!values.contains("max_error")) values["layers"] = "1";
  if (setup_.takes("curve")) values["curve"] = "true";
  return workspace_.host.run(setup_.pipeline, values, settings_,
                             {{"family", "PlanFamily", "", "solve.family"},
                              {"uniform", "Curve", "uniform", "solve.family"},
                              {"uniform_time", "Curve", "uniform_time", "solve.family"}},
                             Extent::probes_alone);
}

Results Runs::poses(Offer& offer) const {
  // Heights belong to the present pose, and might not fit the one that a search finds.
  Values ours = without(setup_.values, {"pins", "ranges", "layer"});
  if (const Outline::Param* machine = param_of(*setup_.outline, "machine");
      machine != nullptr && Offer::is_shipped(setup_.pipeline))
    ours.try_emplace("machine", machine->value);
  std::erase_if(ours, [&](const auto& value) {
    const Outline::Param* param = param_of(*setup_.outline, value.first);
    return param == nullptr ||
           (param->group != "The model" && param->group != "The limits on layers" &&
            param->group != "The machine and its settings");
  });
  const auto search = offer.outline("orient", ours);
  std::erase_if(ours, [&](const auto& value) { return param_of(*search, value.first) == nullptr; });
  ours["model"] = setup_.model;
  if (setup_.plate().number > 0) ours["plate"] = std::to_string(setup_.plate().number);
  return workspace_.host.run("orient", ours, settings_, {{"poses", "Poses"}}, Extent::probes_alone);
}

Plan Runs::measured(const std::vector<double>& heights) const {
  if (!setup_.takes("plan")) throw BadInput("this pipeline takes no plan to measure");
  Values values =
      without(values_for(setup_.plate()),
              {"layers", "max_error", "max_time", "same_time_as", "same_error_as", "layer",
               "tolerance", "quality", "solver", "pins", "ranges", "edits", "smooth"});
  values["plan"] = workspace_.file_with(heights_text(heights), "txt");
  Plan plan = *whole(std::move(values)).output<Plan>("plan");
  if (std::ssize(heights) != plan.layer_count() + 1)
    throw BadInput("the layers of this plate must stay");
  return plan;
}

}  // namespace slicegraph
