#include "write/plan_json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "data/plan_check.hpp"
#include "data/plan_figures.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

/// One line for each member of an object, so that a plan of 2000 layers is not 6000 lines long.
std::string by_members(const Json& json, const std::string& indent) {
  if (!json.is_object() || json.empty())
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
  std::vector<std::string> lines;
  for (const auto& member : json.items()) {
    lines.push_back(fmt::format("{}  {}: {}", indent, by_members(member.key(), ""),
                                by_members(member.value(), indent + "  ")));
  }
  return fmt::format("{{\n{}\n{}}}", join(lines, ",\n"), indent);
}

}  // namespace

std::vector<std::pair<std::string, double>> totals_of(const Measure& errors, const Plan& plan) {
  const std::string key = errors.info.key();
  if (errors.info.is_time()) return {{key, tidy(errors.total)}};
  return {{shown_key(errors.info), tidy(shown_total(errors, plan))},
          {"max_" + key, tidy(errors.worst())}};
}

std::string plan_json(const Plan& plan, const Plan* uniform) {
  require_valid(plan);
  Json json{{"format", "slicegraph-plan"},  {"version", 1},
            {"method", plan.method},        {"layer_count", plan.layer_count()},
            {"z_step", plan.limits.z_step}, {"z", plan.heights()},
            {"errors", Json::object()}};
  for (const Measure& errors : plan.measures) {
    const std::string key = errors.info.key();
    for (const double error : errors.layers) json["per_layer"][key].push_back(tidy(error));
    for (const auto& [name, value] : totals_of(errors, plan))
      (errors.info.is_time() ? json : json["errors"])[name] = value;
  }
  if (!plan.choices.empty()) json["per_layer"]["choice"] = plan.choices;
  if (plan.tolerance) json["tolerance"] = tidy(*plan.tolerance);
  if (const auto bound = shown_lower_bound(plan)) {
    json["lower_bound"] = tidy(*bound);
    json["lower_bound_of"] = shown_key(plan.objective()->info);
  }
  if (uniform != nullptr) {
    json["uniform"] = {{"layer", uniform->limits.height(uniform->limits.thickest())},
                       {"layer_count", uniform->layer_count()}};
    for (const Measure& errors : uniform->measures) {
      for (const auto& [name, value] : totals_of(errors, *uniform)) json["uniform"][name] = value;
    }
  }
  return by_members(json, "") + "\n";
}

}  // namespace slicegraph
