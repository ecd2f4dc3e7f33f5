#include "framework/sweep/result_table.hpp"

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "framework/run/run_json.hpp"
#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

const std::vector<std::string> own_columns{"run", "status", "message", "warnings", "folder"};

std::string setting_column(const std::string& name) {
  return std::ranges::count(own_columns, name) > 0 ? "param_" + name : name;
}

void write_lines(const std::filesystem::path& path, const ResultTable& table,
                 const std::string& head,
                 const std::function<std::string(const ResultTable::Line&)>& text_of) {
  std::ofstream file(path, std::ios::binary);
  file << head;
  table.for_each([&](const ResultTable::Line& line) { file << text_of(line) << '\n'; });
  if (!file.flush()) throw BadInput("{}: cannot be written", path.filename().string());
}

std::string csv_line(std::vector<std::string> fields) {
  for (std::string& field : fields) {
    if (!parse_number(field)) field = csv_text(field);
  }
  return join(fields, ",");
}

}  // namespace

std::string ResultTable::Line::text(const std::string& column) const {
  if (const auto setting = settings.find(column); setting != settings.end())
    return setting->second.shown;
  const auto figure = std::ranges::find(row.figures, column, &Figures::value_type::first);
  if (figure != row.figures.end())
    return std::isnan(figure->second) ? "" : show(figure->second, 12);
  if (column == "run") return std::to_string(number);
  if (row.status == "ok" && column == "work_s") return decimals(row.work_seconds, 6);
  return column == "seconds" && row.seconds > 0 ? decimals(row.seconds, 6) : "";
}

ResultTable::ResultTable(const Experiment& source, const Agenda& agenda,
                         const SweepSettings& settings)
    : experiment(source), figures(agenda.usual_figures), agenda_(agenda), settings_(settings) {
  for_each([&](const Line& line) {
    ++statuses[line.row.status];
    if (line.row.version != SLICEGRAPH_VERSION) other_versions.insert(line.row.version);
    for (const auto& figure : line.row.figures) {
      if (std::ranges::count(figures, figure.first) == 0) figures.push_back(figure.first);
    }
  });
}

void ResultTable::for_each(const std::function<void(const Line&)>& visit) const {
  for (std::size_t i = 0; i < agenda_.runs.size(); ++i) {
    const SweepRun& run = agenda_.runs[i];
    Row row =
        !run.obstacle.empty()
            ? Row{"failed", run.obstacle}
            : read_row(run, settings_).value_or(Row{"missing", "it has not ended with a result"});
    for (auto& figure : row.figures) {
      if (std::ranges::count(experiment.names, figure.first) +
              std::ranges::count(own_columns, figure.first) >
          0)
        figure.first.insert(0, "result_");
    }
    visit({i + 1, run, experiment.settings_of(i), std::move(row)});
  }
}

void ResultTable::write_csv(const std::filesystem::path& path) const {
  std::vector<std::string> head{"run"};
  std::ranges::transform(experiment.names, std::back_inserter(head), setting_column);
  head.emplace_back("status");
  head.insert(head.end(), figures.begin(), figures.end());
  head.insert(head.end(), {"warnings", "message", "folder"});
  write_lines(path, *this, csv_line(head) + "\n", [&](const Line& line) {
    std::vector fields{std::to_string(line.number)};
    for (const std::string& name : experiment.names)
      fields.push_back(line.settings.contains(name) ? line.text(name) : "");
    fields.push_back(line.row.status);
    for (const std::string& name : figures) fields.push_back(line.text(name));
    std::string message = line.row.message;
    std::ranges::replace(message, '\n', ' ');
    fields.insert(fields.end(),
                  {std::to_string(line.row.warnings.size()), message, "runs/" + line.run.id});
    return csv_line(std::move(fields));
  });
}

void ResultTable::write_json_lines(const std::filesystem::path& path) const {
  write_lines(path, *this, "", [&](const Line& line) {
    Json json{{"format", "slicegraph-result"}, {"format_version", 1}, {"run", line.number}};
    json["parameters"] = Json::object();
    for (const auto& [name, value] : line.settings) json["parameters"][name] = value.shown;
    json["status"] = line.row.status;
    json["figures"] = Json::object();
    for (const auto& [name, value] : line.row.figures) json["figures"][name] = figure_json(value);
    json.update({{"warnings", line.row.warnings},
                 {"message", line.row.message},
                 {"folder", "runs/" + line.run.id},
                 {"command", line.run.command(settings_)}});
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
  });
}

void ResultTable::write_times(const std::filesystem::path& path) const {
  write_lines(path, *this, "run,seconds,work_s\n", [](const Line& line) {
    return fmt::format("{},{},{}", line.number, line.text("seconds"), line.text("work_s"));
  });
}

std::string ResultTable::tally() const {
  std::vector<std::string> parts;
  for (const auto& [status, count] : statuses)
    parts.insert(status == "ok" ? parts.begin() : parts.end(), fmt::format("{} {}", count, status));
  return fmt::format("{} run{}: {}", agenda_.runs.size(), agenda_.runs.size() == 1 ? "" : "s",
                     join(parts, ", "));
}

}  // namespace slicegraph
