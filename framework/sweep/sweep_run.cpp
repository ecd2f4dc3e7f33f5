#include "framework/sweep/sweep_run.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "framework/run/run_json.hpp"
#include "support/assignments.hpp"
#include "support/descriptor.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/program.hpp"
#include "support/uri.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int row_version = 1;

}  // namespace

Request SweepRun::request() const {
  return {words.front(), Assignments(std::span(words).subspan(1)).values};
}

fs::path SweepRun::folder(const SweepSettings& settings) const {
  return fs::path(settings.output) / "runs" / id;
}

std::string SweepRun::command(const SweepSettings& settings) const {
  return "slicegraph run " + shell_line(words) +
         (settings.allow_programs ? " --allow-programs" : "");
}

void clear_run(const SweepRun& run, const SweepSettings& settings) {
  // The row goes first, so that no crash can leave it without its files.
  fs::remove(run.folder(settings) / "row.json");
  fs::remove_all(run.folder(settings));
}

void write_row(const SweepRun& run, const SweepSettings& settings, const Row& row) {
  const fs::path folder = run.folder(settings);
  fs::create_directories(folder);
  replace_file(
      folder / "repeat.sh",
      {fmt::format("#!/bin/sh\n# Repeats this run into the given folder, by default out.\n"
                   "out=$(realpath -m -- \"${{1:-out}}\") && {} &&\n  exec {} -o \"$out\"\n",
                   shell_line({"cd", fs::current_path()}), run.command(settings))});
  Json json{{"format", "slicegraph-row"}, {"format_version", row_version}, {"version", row.version},
            {"stamp", run.stamp},         {"status", row.status},          {"message", row.message},
            {"figures", Json::object()},  {"warnings", row.warnings},      {"seconds", row.seconds},
            {"work_s", row.work_seconds}};
  for (const auto& [name, value] : row.figures) json["figures"][name] = figure_json(value);
  // Percent signs keep a name that is no UTF-8.
  for (const auto& [file, hash] : row.read) json["read"][percent_encoded(file)] = hash;
  if (row.status == "timeout") json["time_limit"] = settings.time_limit;
  replace_file(folder / "row.json",
               {json.dump(2, ' ', false, Json::error_handler_t::replace), "\n"});
}

std::optional<Row> read_row(const SweepRun& run, const SweepSettings& settings) {
  const fs::path path = run.folder(settings) / "row.json";
  if (!fs::exists(path)) return std::nullopt;
  try {
    const Json json = Json::parse(InputFile(path).bytes());
    if (json.at("format_version") > row_version) {
      throw BadInput("{}: this file has format version {}; this slicegraph reads version {}",
                     path.string(), json.at("format_version").dump(), row_version);
    }
    if (json.at("stamp") != run.stamp ||
        json.value("time_limit", settings.time_limit) != settings.time_limit)
      return std::nullopt;
    Row row{json.at("status"), json.at("message"), {}, json.at("warnings"), json.at("seconds"),
            json.at("work_s"), json.at("version")};
    for (const auto& figure : json.at("figures").items())
      row.figures.emplace_back(figure.key(),
                               figure.value().is_null() ? NAN : figure.value().get<double>());
    const Json read = json.value("read", Json::object());
    for (const auto& file : read.items()) row.read[percent_decoded(file.key())] = file.value();
    static FileWatch watch;
    static FileHashes hashes(watch);
    return hashes.are_unchanged(row.read) ? std::optional(row) : std::nullopt;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

void to_json(nlohmann::json& json, const SweepSettings& settings) {
  json = std::tie(settings.output, settings.threads, settings.memory, settings.time_limit,
                  settings.use_cache, settings.allow_programs);
}

void from_json(const nlohmann::json& json, SweepSettings& settings) {
  settings = {json.at(0), json.at(1), json.at(2), json.at(3), json.at(4), json.at(5)};
}

void to_json(nlohmann::json& json, const SweepRun& run) {
  json = std::tie(run.id, run.stamp, run.words, run.shared);
}

void from_json(const nlohmann::json& json, SweepRun& run) {
  run = {json.at(0), json.at(1), json.at(2), json.at(3)};
}

}  // namespace slicegraph
