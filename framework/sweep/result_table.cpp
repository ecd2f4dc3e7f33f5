#include "framework/sweep/result_table.hpp"

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "framework/run/run_json.hpp"
#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

const std::vector<std::string> own_columns{"run", "status", "message", "warnings", "folder"};

std::string setting_column(const std::string& name) {
  return std::ranges::count(own_columns, name) > 0 ? "param_" + name : name;
}

std::optional<double> amount_in(std::string_view text, const std::string& unit) {
  if (unit.empty()) return std::nullopt;
  return unit == "s" ? parse_duration(text) : parse_length(text);
}

void write_lines(const std::filesystem::path& path, const ResultTable& table,
                 const std::string& head,
                 const std::function<std::string(const ResultTable::Line&)>& text_of) {
  std::ofstream file(path, std::ios::binary);
  file << head;
  table.for_each([&](const ResultTable::Line& line) { file << text_of(line) << '\n'; });
  if (!file.flush()) throw BadInput("{}: cannot be written", path.filename().string());
}

/// NaN if it has none.
double figure_in(const Row& row, const std::string& name) {
  const auto figure = std::ranges::find(row.figures, name, &Figures::value_type::first);
  return figure != row.figures.end() ? figure->second : NAN;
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
    return setting->second.name();
  if (const double value = figure_in(row, column); !std::isnan(value)) return show(value, 12);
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

Row ResultTable::row_of(std::size_t run) const {
  const SweepRun& own = agenda_.runs[run];
  Row row =
      !own.obstacle.empty()
          ? Row{"failed", own.obstacle}
          : read_row(own, settings_)
                .value_or(Row{
                    "missing",
                    "it has not ended with a result, or a file that it read has changed since"});
  for (auto& figure : row.figures) {
    if (std::ranges::count(experiment.names, figure.first) +
            std::ranges::count(own_columns, figure.first) >
        0)
      figure.first.insert(0, "result_");
  }
  return row;
}

ResultTable::Line ResultTable::line_of(std::size_t run) const {
  Line line{run + 1, agenda_.runs[run], experiment.settings_of(run), row_of(run)};
  if (experiment.baseline.empty()) return line;
  for (const auto& [name, base] : row_of(experiment.neighbour(run, experiment.baseline)).figures) {
    if (const double ratio = figure_in(line.row, name) / base; std::isfinite(ratio))
      line.row.figures.emplace_back(std::string(relative_prefix) + name, ratio);
  }
  return line;
}

ResultTable::Line ResultTable::mean_of(std::size_t first, std::size_t axis,
                                       const std::string& name) const {
  const auto& alternatives = experiment.axes[axis];
  Line mean = line_of(first);
  for (std::size_t i = 1; i < alternatives.size(); ++i) {
    const Row row = line_of(experiment.neighbour(first, {{axis, i}})).row;
    if (mean.row.status == "ok") mean.row.status = row.status;
    for (auto& [figure, sum] : mean.row.figures) sum += figure_in(row, figure);
    mean.row.seconds += row.seconds;
    mean.row.work_seconds += row.work_seconds;
  }
  const auto count = static_cast<double>(alternatives.size());
  for (auto& figure : mean.row.figures) figure.second /= count;
  mean.row.seconds /= count;
  mean.row.work_seconds /= count;
  for (const auto& setting : alternatives.front()) mean.settings.erase(setting.first);
  mean.settings[name] = {.label = "mean"};
  return mean;
}

void ResultTable::for_each(const Visit& visit) const {
  for (std::size_t run = 0; run < agenda_.runs.size(); ++run) visit(line_of(run));
}

void ResultTable::for_each(const std::string& mean, const std::vector<std::string>& shown,
                           const Visit& visit) const {
  if (mean.empty() || std::ranges::count(shown, mean) > 0) for_each(visit);
  const std::size_t axis = experiment.axis_of(mean);
  for (std::size_t run = 0; run < agenda_.runs.size() && !mean.empty(); ++run) {
    if (experiment.neighbour(run, {{axis, 0}}) == run) visit(mean_of(run, axis, mean));
  }
}

std::string ResultTable::unit_of(const std::string& setting) const {
  return agenda_.units.contains(setting) ? agenda_.units.at(setting) : "";
}

std::vector<std::string> ResultTable::settings_with_units() const {
  std::vector<std::string> names;
  for (const std::string& name : experiment.names) {
    const auto has_unit = [&](const Experiment::Settings& settings) {
      if (!settings.contains(name)) return false;
      const std::string& text = settings.at(name).shown;
      return !parse_number(text) && amount_in(text, unit_of(name));
    };
    const auto any_has = [&](const auto& axis) { return std::ranges::any_of(axis, has_unit); };
    if (has_unit(experiment.fixed) || std::ranges::any_of(experiment.axes, any_has))
      names.push_back(name);
  }
  return names;
}

void ResultTable::write_csv(const std::filesystem::path& path) const {
  std::vector<std::string> head{"run"};
  std::ranges::transform(experiment.names, std::back_inserter(head), setting_column);
  head.emplace_back("status");
  head.insert(head.end(), figures.begin(), figures.end());
  head.insert(head.end(), {"warnings", "message", "folder"});
  // These come last, so that the other columns have the same places with them and without.
  const std::vector<std::string> with_units = settings_with_units();
  for (const std::string& name : with_units) {
    const std::string column = name + "_" + unit_of(name);
    head.push_back(std::ranges::count(head, column) > 0 ? "param_" + column : column);
  }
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
    for (const std::string& name : with_units) {
      const auto amount =
          line.settings.contains(name) ? amount_in(line.text(name), unit_of(name)) : std::nullopt;
      fields.push_back(amount ? show(*amount, 12) : "");
    }
    return csv_line(std::move(fields));
  });
}

void ResultTable::write_json_lines(const std::filesystem::path& path) const {
  write_lines(path, *this, "", [&](const Line& line) {
    Json json{{"format", "slicegraph-result"}, {"format_version", 1}, {"run", line.number}};
    json["parameters"] = Json::object();
    for (const auto& [name, value] : line.settings) json["parameters"][name] = value.name();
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
