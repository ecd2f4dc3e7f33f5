#include <cmath>
#include <nlohmann/json.hpp>

#include "framework/cli/commands.hpp"
#include "framework/graph/job.hpp"
#include "framework/pipeline/param_values.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

/// The part of the schema that does not depend on which nodes there are.
constexpr std::string_view syntax = R"({
  "$schema": "http://json-schema.org/draft-07/schema#",
  "title": "slicegraph pipeline or experiment",
  "type": "object",
  "if": {"anyOf": [{"required": ["pipeline"]}, {"required": ["vary"]}, {"required": ["cases"]}]},
  "then": {"required": ["slicegraph"], "additionalProperties": false, "properties": {
    "slicegraph": {"const": 1, "description": "The version of the format."},
    "about": {"type": "string"},
    "pipeline": {"type": "string"},
    "with": {"type": "object", "description": "Values for every run."},
    "vary": {"type": "object", "description": "Lists of values, of which every combination runs."},
    "together": {"type": "array", "description": "Names under vary whose lists run in step."},
    "baseline": {"type": "object", "description": "The values that figures are relative to."},
    "cases": {"type": "array", "items": {"type": "object"}},
    "time_limit": {"type": ["string", "number"]},
    "plots": {"type": "array", "items": {
      "type": "object", "required": ["x", "y"],
      "propertyNames": {"enum": ["x", "y", "series", "each", "title", "x_title", "y_title", "log", "bars", "mean"]}}},
    "tables": {"type": "array", "items": {
      "type": "object", "required": ["rows", "values"],
      "propertyNames": {"enum": ["name", "rows", "columns", "values", "digits", "mean"]}}}}},
  "else": {"required": ["slicegraph", "nodes"], "additionalProperties": false, "properties": {
    "slicegraph": {"const": 1, "description": "The version of the format."},
    "about": {"type": "string"},
    "expose": {"type": "boolean"},
    "inputs": {"type": "array", "items": {"type": "string"}, "uniqueItems": true},
    "params": {"type": "object", "additionalProperties": {"$ref": "#/definitions/param"}},
    "nodes": {"type": "object", "additionalProperties": {"$ref": "#/definitions/node"}},
    "outputs": {"type": "object", "additionalProperties": {"$ref": "#/definitions/wire"}}
  }},
  "definitions": {
    "reference": {"type": "string", "pattern": "\\$"},
    "choice": {"type": "object", "required": ["by", "otherwise"]},
    "inputs": {"type": ["object", "array"], "items": {"type": ["string", "object"]}},
    "wires": {"type": "array", "items": {"$ref": "#/definitions/wire"}},
    "wire": {"anyOf": [
      {"type": "string"},
      {"type": "object", "required": ["first"], "additionalProperties": false,
       "properties": {"first": {"$ref": "#/definitions/wires"}}}]},
    "param": {"type": ["object", "null"], "additionalProperties": false, "properties": {
      "about": {"type": "string"},
      "default": {},
      "optional": {"type": "boolean"},
      "type": {},
      "choices": {"type": "array"},
      "or_node": {"type": "boolean"},
      "family": {"type": "string"},
      "preset": {"type": "string"},
      "main": {"type": "boolean"}}},
    "node": {"type": "object", "required": ["use"], "additionalProperties": false, "properties": {
      "use": {"anyOf": [
        {"enum": []},
        {"type": "string", "pattern": "[$/]|^[^.]*$|\\.[yY][aA]?[mM][lL]$"},
        {"type": "array", "items": {"type": "string"}},
        {"$ref": "#/definitions/choice"}]},
      "in": {"$ref": "#/definitions/inputs"},
      "offer": {"$ref": "#/definitions/inputs"},
      "each": {"type": "object", "minProperties": 1, "maxProperties": 1,
               "additionalProperties": {"$ref": "#/definitions/wire"}},
      "timed_by": {"$ref": "#/definitions/wire"},
        "with": {"type": "object"},
        "defaults": {"type": "object"},
      "when": {"anyOf": [{"type": ["string", "boolean", "number", "null"]}, {"$ref": "#/definitions/choice"}]},
      "for": {"type": "object", "minProperties": 1, "maxProperties": 1},
      "may_fail": {"type": "boolean"},
      "quiet": {"type": "boolean"},
      "expose": {"type": "boolean"}}}
  }
})";

Json definition(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }

Json item_schema(const ParamInfo& info) {
  if (!info.choices.empty() && info.type == ParamType::text) return {{"enum", info.choices}};
  Json schema;
  switch (info.type) {
    case ParamType::flag:
      return {{"type", "boolean"}};
    case ParamType::text:
    case ParamType::input_file:
    case ParamType::output_file:
    case ParamType::program:
      return {{"type", {"string", "number"}}};
    case ParamType::integer:
      schema["type"] = "integer";
      break;
    case ParamType::number:
      schema["type"] = "number";
      break;
    default:  // With a unit it is a string.
      schema = {{"type", {"number", "string"}}, {"pattern", "^[-+]?[0-9.]"}};
  }
  const Range& range = info.range;
  if (std::isfinite(range.least)) {
    schema[range.excludes_least ? "exclusiveMinimum" : "minimum"] = range.least;
  }
  if (std::isfinite(range.most)) schema["maximum"] = range.most;
  return schema;
}

Json param_schema(const ParamInfo& info) {
  const Json item{
      {"anyOf",
       {item_schema(info), definition("reference"), definition("choice"), {{"type", "null"}}}}};
  Json schema = item;
  if (info.shape != ParamShape::single) {
    const bool list = info.shape == ParamShape::list;
    schema["anyOf"].push_back({{"type", "string"}});
    schema["anyOf"].push_back(
        {{"type", list ? "array" : "object"}, {list ? "items" : "additionalProperties", item}});
  }
  schema["description"] = fmt::format("{} ({})", info.help, describe_type(info));
  if (!info.fallback.empty()) schema["default"] = info.fallback;
  return schema;
}

Json node_rule(const NodeType& type) {
  const auto node = type.make();
  Json in{{"additionalProperties", false}, {"properties", Json::object()}};
  Json with = in;
  for (const InputSlot* slot : node->input_slots) {
    const PortInfo& port = slot->info;
    Json& schema = in["properties"][port.name];
    schema["description"] = fmt::format("{} ({})", port.help, port.type);
    schema["anyOf"].push_back(definition("wire"));
    if (port.many) schema["anyOf"].push_back(definition("wires"));
    if (port.required) in["required"].push_back(port.name);
  }
  for (const ParamSlot* slot : node->param_slots) {
    with["properties"][slot->info.name] = param_schema(slot->info);
  }
  Json rule;
  rule["if"]["properties"]["use"]["const"] = type.about.name;
  rule["if"]["not"]["required"] = {"each"};  // That may wire a required input.
  rule["then"] = {{"description", type.about.help},
                  {"properties", {{"in", in}, {"with", with}, {"defaults", with}}}};
  if (in.contains("required")) rule["then"]["required"].push_back("in");
  return rule;
}

/// A value can choose a node that brings further parameters, so `with` stays open.
Json pipeline_rule(const std::string& name, Catalog& catalog) {
  const Job job = prepare({name}, catalog, Purpose::inspect);
  Json rule;
  rule["if"]["properties"]["use"]["const"] = name;
  rule["then"]["description"] = job.pipeline.file->about;
  Json& properties = rule["then"]["properties"];
  properties["in"] = {{"additionalProperties", false}, {"properties", Json::object()}};
  for (const std::string& input : job.pipeline.file->inputs)
    properties["in"]["properties"][input] = Json::object();
  for (const PublicParam& param : job.pipeline.params)
    properties["with"]["properties"][param.decl.info.name]["description"] = param.decl.info.help;
  return rule;
}

}  // namespace

void schema_command(Catalog& catalog) {
  Json schema = Json::parse(syntax);
  schema["definitions"]["param"]["properties"]["type"]["enum"] = type_names();
  Json& node = schema["definitions"]["node"];
  for (const std::string& family : catalog.registry.families()) {
    try {
      for (const NodeType& type : catalog.registry.nodes_of(family)) {
        node["properties"]["use"]["anyOf"][0]["enum"].push_back(type.about.name);
        node["allOf"].push_back(node_rule(type));
      }
    } catch (const BadInput& error) {
      fmt::print(stderr, "warning: {}\n", error.what());
    }
  }
  for (const char* folder : {"", "parts"}) {
    for (const std::string& name : catalog.library.shipped_names(folder)) {
      node["properties"]["use"]["anyOf"][0]["enum"].push_back(name);
      try {
        node["allOf"].push_back(pipeline_rule(name, catalog));
      } catch (const InvalidPipeline&) {
        continue;  // Its plugin has been left out.
      }
    }
  }
  fmt::print("{}\n", schema.dump(2));
}

}  // namespace slicegraph
