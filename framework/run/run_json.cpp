#include "framework/run/run_json.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/file.hpp"
#include "support/json.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

constexpr int run_version = 1;
const std::string hash_mark = "xxh128:";

std::string hex_in(const nlohmann::json& hash) {
  const std::string text = hash.is_null() ? "" : hash.get<std::string>();
  return text.substr(std::min(hash_mark.size(), text.size()));
}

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
    case ParamType::program:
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
    for (const std::string& line : node.notes.warnings) lines.push_back(node.labelled(line));
  }
  return lines;
}

Figures all_figures(const RunRecord& record) {
  Figures all;
  for (const NodeRecord& node : record.nodes) {
    for (const auto& [name, value] : node.notes.figures) {
      const bool is_taken = std::ranges::count(all, name, &Figures::value_type::first) > 0;
      all.emplace_back(is_taken ? fmt::format("{}.{}", node.id, name) : name, value);
    }
  }
  return all;
}

Json figure_json(double value) {
  const bool is_count = value == std::trunc(value) && std::abs(value) < 1e15;
  return is_count ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

std::string run_json(const Request& request, const Job& job, const RunRecord& record,
                     OutputFolder& folder, const Digests& digests, const Catalog& catalog) {
  namespace fs = std::filesystem;
  Json json{{"format", "slicegraph-run"},
            {"format_version", run_version},
            {"version", SLICEGRAPH_VERSION},
            {"pipeline", request.pipeline},
            {"given", request.values},
            {"directory", fs::relative(fs::current_path(), folder.path()).string()},
            {"installation", fs::weakly_canonical(catalog.data_folder / "pipelines").string()},
            {"parameters", Json::object()},
            {"inputs", Json::object()},
            {"outputs", folder.names()},
            {"digests", Json::object()},
            {"warnings", all_warnings(job, record)},
            {"figures", Json::object()},
            {"threads", record.threads},
            {"seconds", record.seconds},
            {"nodes", Json::object()}};
  for (const auto& [name, param] : job.parameters) {
    if (!param.is_ignored) json["parameters"][name] = to_json(param);
  }
  for (const auto& [path, hash] : record.inputs)
    json["inputs"][path.string()] = hash_mark + hash.hex();
  for (const auto& [path, hex] : record.read)
    json["inputs"][path] = hex.empty() ? Json() : Json(hash_mark + hex);
  for (const auto& [name, hex] : digests) json["digests"][name] = hash_mark + hex;
  for (const auto& [name, value] : all_figures(record)) json["figures"][name] = figure_json(value);
  for (const NodeRecord& node : record.nodes) {
    json["nodes"][node.id] = {{"use", node.use},
                              {"start_s", node.start_s},
                              {"end_s", node.end_s},
                              {"cached", node.cached},
                              {"computed_in_s", node.notes.seconds}};
    if (node.notes.items)
      json["nodes"][node.id].update({{"items", *node.notes.items}, {"busy_s", node.busy_s}});
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

PastRun read_run_json(const std::filesystem::path& path) {
  const nlohmann::json json = parse_json(InputFile(path).text(), path.string());
  try {
    if (json.at("format") != "slicegraph-run")
      throw BadInput("{}: is not the run.json of a run", path.string());
    if (json.at("format_version") > run_version) {
      throw BadInput("{}: this file has format version {}; this slicegraph reads version {}",
                     path.string(), json.at("format_version").dump(), run_version);
    }
    if (!json.contains("given")) {
      throw BadInput(
          "{}: it is from a slicegraph that did not record which values were given; its "
          "'parameters' have them among the defaults",
          path.string());
    }
    PastRun past{.request = {json.at("pipeline"), json.at("given")},
                 .directory = std::filesystem::canonical(path).parent_path() /
                              json.at("directory").get<std::string>(),
                 .version = json.at("version")};
    const std::string installation = json.at("installation").get<std::string>() + "/";
    for (const auto& input : json.at("inputs").items()) {
      if (!input.key().starts_with(installation)) past.inputs[input.key()] = hex_in(input.value());
    }
    for (const auto& result : json.at("digests").items())
      past.digests[result.key()] = hex_in(result.value());
    return past;
  } catch (const nlohmann::json::exception& error) {
    throw BadInput("{}: is not the run.json of a run: {}", path.string(), cause_of(error));
  }
}

}  // namespace slicegraph
