#include "answers.hpp"

#include <algorithm>
#include "data/plan_figures.hpp"
#include "solve/optimal/curve.hpp"
#include "write/outcome.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::json;

Json triple(const Vec3& v) { return {v.x, v.y, v.z}; }

Json part_json(const Mesh& mesh) {
  const Transform& placement = mesh.placement();
  return {
      {"name", mesh.name()},
      {"triangles", mesh.triangles().size()},
      {"min", triple(mesh.bounds().min)},
      {"max", triple(mesh.bounds().max)},
      {"rows", {triple(placement.rows[0]), triple(placement.rows[1]), triple(placement.rows[2])}},
      {"shift", triple(placement.shift)}};
}

/// The measure that the curve shows; null if the plan has none.
const Measure* errors_of(const Plan& plan, const SliceCost* metric) {
  const Measure* errors = metric != nullptr ? plan.measure_of(metric->info()) : nullptr;
  return errors != nullptr ? errors : plan.objective();
}

Json plan_json(const Plan& plan, const SliceCost* metric) {
  Json json{
      {"z", plan.heights()}, {"error", 0}, {"errors", std::vector<double>(plan.layer_count())}};
  if (const Measure* errors = errors_of(plan, metric))
    json.update({{"error", shown_total(*errors, plan)}, {"errors", errors->layers}});
  if (const Measure* times = times_of(plan)) json["seconds"] = times->total;
  return json;
}

/// Null unless it has come as far as the plans before and after.
const Outcome* outcome_in(const Results& results) {
  const auto* outcome = found_in<Outcome>(results, "outcome");
  return outcome != nullptr && outcome->has_plans() ? outcome : nullptr;
}

Json curve_json(const Curve& errors, const Curve* times) {
  Json points = Json::array();
  for (std::size_t i = 0; i < errors.counts.size(); ++i) {
    Json& point = points.emplace_back(
        Json{{"layers", errors.counts[i]}, {"error", errors.shown(errors.series.front(), i)}});
    if (times == nullptr || !times->series.back().info.is_time()) continue;
    const auto same = std::ranges::lower_bound(times->counts, errors.counts[i]);
    if (same != times->counts.end() && *same == errors.counts[i])
      point["seconds"] = times->series.back().totals[same - times->counts.begin()];
  }
  return points;
}

Json limits_json(const Limits& limits) {
  Json pins = Json::array();
  for (const Pin& pin : limits.pins) pins.push_back(limits.height(pin.level));
  Json ranges = Json::array();
  for (const ThicknessRange& range : limits.ranges)
    ranges.push_back({limits.height(range.from), limits.height(range.to)});
  return {{"thinnest", limits.height(limits.thinnest())},
          {"thickest", limits.height(limits.thickest())},
          {"z_step", limits.z_step},
          {"pins", pins},
          {"ranges", ranges}};
}

}  // namespace

Json setup_json(const Setup& setup) {
  Json plates = Json::array();
  for (const StudioPlate& plate : setup.plates) plates.push_back(plate.name);
  return {{"name", (setup.takes("model") ? setup.model : std::filesystem::path(setup.pipeline))
                       .filename()
                       .string()},
          {"pipeline", setup.pipeline},
          {"fitting", setup.fitting},
          {"plates", plates},
          {"plate", setup.plate().name},
          {"is_one_file", setup.is_one_file},
          {"is_project", setup.is_project},
          {"unused", setup.unused}};
}

Json form_json(const Setup& setup, const Outline& outline, Offer& offer) {
  Json fields = Json::array();
  for (const Outline::Param& param : outline.params) {
    const ParamInfo& info = param.info;
    // A value that is refused must stay within reach.
    const bool is_set =
        setup.values.contains(info.name) || setup.plate().values.contains(info.name);
    if (!Offer::is_open(param) || !(param.has_effect || is_set)) continue;
    const std::vector<std::string> choices =
        param.names_a_part ? offer.names_for(setup.pipeline, info.name) : info.choices;
    if (param.names_a_part && choices.empty()) continue;
    fields.push_back({{"name", info.name},
                      {"help", info.help},
                      {"group", param.group},
                      {"takes", param.takes},
                      {"value", param.value.empty() ? info.fallback : param.value},
                      {"flag", info.type == ParamType::flag},
                      {"optional", info.fallback.empty() && !info.required},
                      {"choices", choices}});
    // The project is the machine. One that the user names gives only what the project lacks.
    if (setup.is_project && info.name == "machine")
      fields.back().update({{"value", ""}, {"optional", true}});
  }
  return fields;
}

Json figures_json(const Plan& before, const Plan& after) {
  Json rows = Json::array();
  for (const ComparedFigure& row : side_by_side(before, after)) {
    rows.push_back(
        {{"name", row.name}, {"before", row.before}, {"after", row.after}, {"change", row.change}});
  }
  return rows;
}

Json view_json(const Results& results) {
  const Plan& plan = *results.output<Plan>("plan");
  const auto* unedited = found_in<Plan>(results, "unedited");
  const auto* metric = found_in<SliceCost>(results, "metric");
  const Measure* errors = errors_of(plan, metric);
  const CostInfo error = errors != nullptr ? errors->info : CostInfo{"error"};
  const Outcome* outcome = outcome_in(results);
  const Plan& before = outcome != nullptr ? outcome->plates.front().before : plan;
  Json json{{"part", part_json(*results.output<Mesh>("mesh"))},
            {"limits", limits_json(plan.limits)},
            {"error",
             {{"title", title_of(error)},
              {"unit", error.unit_symbol()},
              {"summed", error.kind == CostInfo::Kind::amount}}},
            {"plan", plan_json(plan, metric)},
            {"unedited",
             plan_json(unedited != nullptr && !plan.is_unchanged() ? *unedited : plan, metric)},
            {"figures", figures_json(before, plan)},
            {"weighted", results.outputs.contains("weights")}};
  if (const auto* placed = found_in<Mesh>(results, "placed"))
    json["part"]["scale"] = length(placed->placement().rows[0]);
  if (outcome != nullptr) {
    const auto [earlier, later] = headings_of(outcome->plates.front());
    json["before"] = plan_json(before, metric);
    json["headings"] = Json::array({earlier, later});
  }
  return json;
}

Json curves_json(const Results& results) {
  Json json{{"best", Json::array()}, {"uniform", Json::array()}};
  if (const auto* family = found_in<PlanFamily>(results, "family"))
    json["best"] = curve_json(family->curve, &family->curve);
  if (const auto* uniform = found_in<Curve>(results, "uniform"))
    json["uniform"] = curve_json(*uniform, found_in<Curve>(results, "uniform_time"));
  return json;
}

std::vector<std::string> account_in(const Results& results) {
  const Outcome* outcome = outcome_in(results);
  return outcome != nullptr ? account_of(*outcome) : std::vector<std::string>();
}

Json graph_json(const std::string& run_record, const Outline& outline) {
  const auto record = nlohmann::ordered_json::parse(run_record);
  Json nodes = Json::array();
  for (const auto& node : record.at("nodes").items()) {
    if (node.value().contains("items") && node.value().at("items") == 0) continue;
    Json sources = Json::array();
    for (const auto& [from, to] : outline.wires) {
      if (to == node.key() && record.at("nodes").contains(from)) sources.push_back(from);
    }
    nodes.push_back({{"id", node.key()},
                     {"use", node.value().at("use").get<std::string>()},
                     {"from", sources},
                     {"seconds", node.value().at("computed_in_s").get<double>()},
                     {"cached", node.value().at("cached").get<bool>()}});
  }
  return nodes;
}

Json poses_json(const Poses& poses) {
  Json all = Json::array();
  for (const Poses::Pose& pose : poses.all) {
    Json& json = all.emplace_back(Json{{"up", triple(pose.direction.up)}});
    if (pose.trial)
      json.update({{"score", pose.score},
                   {"layers", pose.trial->layers},
                   {"overhang", pose.trial->overhang_area},
                   {"contact", pose.trial->contact_area}});
  }
  return {{"all", all}, {"best", poses.best}};
}

}  // namespace slicegraph
