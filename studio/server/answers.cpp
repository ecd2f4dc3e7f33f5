#include "answers.hpp"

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

/// `error` is the cost that the curve shows, and `uniform` the layers to compare with.
Json plan_json(const Plan& plan, const CostInfo& error, const Plan& uniform) {
  Json json{{"z", plan.heights()}, {"figures", Json::array()}};
  for (const Measure& measure : plan.measures) {
    if (measure.info.key() == error.key())
      json.update({{"error", shown_total(measure, plan)}, {"errors", measure.layers}});
    if (measure.info.is_time()) json["seconds"] = measure.total;
  }
  std::vector<Figure> figures = figures_of(plan);
  std::ranges::move(figures_against(plan, uniform), std::back_inserter(figures));
  for (const Figure& figure : figures)
    json["figures"].push_back(
        {{"name", figure.name}, {"value", figure.value}, {"remark", figure.remark}});
  return json;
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

Json form_json(const Setup& setup, const Workspace& workspace) {
  Json fields = Json::array();
  for (const Outline::Param& param : setup.outline.params) {
    const ParamInfo& info = param.info;
    // A value that is refused must stay within reach.
    if (!Workspace::is_open(param) || !(param.has_effect || setup.values.contains(info.name)))
      continue;
    fields.push_back(
        {{"name", info.name},
         {"help", info.help},
         {"node", param.node},
         {"part", param.part},
         {"takes", param.takes},
         {"value", param.value.empty() ? info.fallback : param.value},
         {"flag", info.type == ParamType::flag},
         {"optional", info.fallback.empty() && !info.required},
         {"choices", param.names_a_part ? workspace.names_for(info.name) : info.choices}});
    // The project is the machine. One that the user names gives only what the project lacks.
    if (setup.is_project && info.name == "machine")
      fields.back().update({{"value", ""}, {"optional", true}});
  }
  return fields;
}

Json view_json(const Results& results) {
  const Curve& best = results.output<PlanFamily>("family")->curve;
  const CostInfo& error = best.series.front().info;
  const Plan& plan = *results.output<Plan>("plan");
  const Plan& yardstick = results.output<Outcome>("outcome")->plates.front().before;
  const bool is_timed = results.outputs.contains("uniform_time");
  return {{"part", part_json(*results.output<Mesh>("mesh"))},
          {"limits", limits_json(plan.limits)},
          {"error",
           {{"title", title_of(error)},
            {"unit", error.unit_symbol()},
            {"summed", error.kind == CostInfo::Kind::amount}}},
          {"plan", plan_json(plan, error, yardstick)},
          {"unedited", plan_json(*results.output<Plan>("unedited"), error, yardstick)},
          {"best", curve_json(best, &best)},
          {"uniform", curve_json(*results.output<Curve>("uniform"),
                                 is_timed ? results.output<Curve>("uniform_time").get() : nullptr)},
          {"weighted", results.outputs.contains("weights")}};
}

Json graph_json(const std::string& run_record, const Outline& outline) {
  const auto record = nlohmann::ordered_json::parse(run_record);
  Json nodes = Json::array();
  for (const auto& node : record.at("nodes").items()) {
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
