#include "framework/run/run_json.hpp"

#include <nlohmann/json.hpp>

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const ParamValue::Item& item, ParamType type) {
  switch (type) {
    case ParamType::flag:
      return item.number != 0;
    case ParamType::integer:
      return static_cast<int>(item.number);
    case ParamType::memory:  // As a bare number it would read back as megabytes.
    case ParamType::text:
    case ParamType::input_file:
    case ParamType::output_file:
      return item.text;
    default:
      return item.number;
  }
}

Json to_json(const Job::Parsed& param) {
  Json json;
  for (const ParamValue::Item& item : param.value.items) {
    const Json value = to_json(item, param.info.type);
    if (param.info.shape == ParamShape::table) {
      json[item.key] = value;
    } else if (param.value.items.size() > 1) {
      json.push_back(value);
    } else {
      json = value;
    }
  }
  return json;
}

}  // namespace

std::vector<std::string> all_warnings(const Job& job, const RunRecord& record) {
  std::vector<std::string> lines = job.warnings;
  for (const NodeRecord& node : record.nodes) {
    lines.insert(lines.end(), node.warnings.begin(), node.warnings.end());
  }
  return lines;
}

std::string run_json(const Request& request, const Job& job, const RunRecord& record,
                     const std::vector<std::string>& outputs) {
  Json json{{"format", "slicegraph-run"},
            {"format_version", 1},
            {"version", SLICEGRAPH_VERSION},
            {"pipeline", request.pipeline},
            {"parameters", Json::object()},
            {"inputs", Json::object()},
            {"outputs", outputs},
            {"warnings", all_warnings(job, record)},
            {"threads", record.threads},
            {"seconds", record.seconds},
            {"nodes", Json::object()}};
  for (const auto& [name, param] : job.parameters) json["parameters"][name] = to_json(param);
  for (std::size_t i = 0; i < job.input_files.size(); ++i) {
    json["inputs"][job.input_files[i].string()] = record.input_hashes[i];
  }
  for (const NodeRecord& node : record.nodes) {
    json["nodes"][node.id] = {
        {"use", node.use}, {"start_s", node.start_s}, {"end_s", node.end_s}, {"cached", false}};
    if (node.items)
      json["nodes"][node.id].update({{"items", *node.items}, {"busy_s", node.busy_s}});
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace slicegraph
