#include "framework/sweep/experiment.hpp"

#include "framework/graph/job.hpp"
#include "framework/pipeline/param_values.hpp"
#include "framework/sweep/value_lists.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using Value = Experiment::Value;
using Settings = Experiment::Settings;

bool names_a_file(const std::string& text) {
  std::error_code ignored;
  return text.find_first_of("./") != std::string::npos && fs::is_regular_file(text, ignored);
}

/// The items of a value from the command line, with their files made absolute.
std::vector<Value> typed_items(const std::string& text) {
  std::vector<Value> items;
  for (const std::string_view piece :
       names_a_file(text) ? std::vector<std::string_view>{text} : split(text, ",")) {
    for (const std::string& item : glob_values(std::string(piece)))
      items.push_back(
          {item, names_a_file(item) ? fs::absolute(item).string() : item, command_line().text()});
  }
  return items;
}

class Reader {
 public:
  Experiment experiment;
  std::vector<Fault> faults;

  void read(const Yaml& root) {
    check_keys(root,
               {"slicegraph", "about", "pipeline", "with", "vary", "cases", "time_limit", "plots",
                "tables", "together", "baseline"},
               faults);
    if (const Yaml* about = root.find("about")) experiment.about = about->text;
    for (const Yaml& item : items(root, "vary", Yaml::Kind::map)) add_axis(item);
    add_cases(items(root, "cases", Yaml::Kind::list));
    experiment.varied = experiment.names.size();
    if (const Yaml* pipeline = root.find("pipeline")) fix("pipeline", *pipeline);
    for (const Yaml& item : items(root, "with", Yaml::Kind::map)) fix(item.key, item);
    for (const Yaml& item : items(root, "plots", Yaml::Kind::list)) add_plot(item);
    for (const Yaml& item : items(root, "tables", Yaml::Kind::list)) add_table(item);
    if (const Yaml* limit = root.find("time_limit")) {
      experiment.time_limit = parse_duration(trim(limit->text));
      if (experiment.time_limit.value_or(0) <= 0)
        faults.push_back({limit->place, "time_limit must be a time such as 90s or 10min"});
    }
  }

  /// The items of a value replace those of its axis. Any other value holds for every run.
  void replace(const std::string& name, const std::string& typed,
               const std::vector<Value>& values) {
    if (const auto axis = axis_of_.find(name); axis != axis_of_.end()) {
      auto& alternatives = experiment.axes[axis->second];
      alternatives.clear();
      for (const Value& value : values) alternatives.push_back({{name, value}});
      return;
    }
    for (auto& axis : experiment.axes) {
      for (Settings& alternative : axis) alternative.erase(name);
    }
    std::vector<std::string> texts;
    texts.reserve(values.size());
    bool has_files = false;
    for (const Value& value : values) {
      texts.push_back(value.text);
      has_files = has_files || value.text != value.shown;
    }
    experiment.fixed[name] = {typed, has_files ? join(texts, ",") : typed, command_line().text()};
    note(name);
  }

  /// These parts refer to the lists as the command line has left them.
  void finish(const Yaml& root) {
    const std::vector<Yaml>& groups = items(root, "together", Yaml::Kind::list);
    if (std::ranges::any_of(groups, &Yaml::is_list)) {
      for (const Yaml& group : groups) join_axes(group);
    } else if (!groups.empty()) {
      join_axes(*root.find("together"));
    }
    for (const Yaml& item : items(root, "baseline", Yaml::Kind::map)) set_baseline(item);
    for (const Yaml* mean : means_) std::ignore = varied_axis(mean->text, mean->place);
  }

 private:
  std::optional<std::size_t> varied_axis(const std::string& name, const Place& place) {
    if (const std::size_t axis = experiment.axis_of(name); axis < experiment.axes.size())
      return axis;
    faults.push_back({place, in_quotes(name) + " is not varied"});
    return std::nullopt;
  }

  /// Makes one axis of several, whose first values go together, then their second ones, and so on.
  void join_axes(const Yaml& group) {
    auto& axes = experiment.axes;
    for (const Yaml& name : group.items) {
      const auto own = varied_axis(name.text, name.place);
      const std::size_t first = experiment.axis_of(group.items.front().text);
      if (!own || first == axes.size() || *own == first) continue;
      if (axes[*own].size() != axes[first].size()) {
        faults.push_back(
            {name.place, fmt::format("{} and {} vary together, but have {} and {} values",
                                     in_quotes(group.items.front().text), in_quotes(name.text),
                                     axes[first].size(), axes[*own].size())});
        continue;
      }
      for (std::size_t i = 0; i < axes[first].size(); ++i) axes[first][i].merge(axes[*own][i]);
      axes.erase(axes.begin() + static_cast<std::ptrdiff_t>(*own));
    }
  }

  void set_baseline(const Yaml& item) {
    const auto axis = varied_axis(item.key, item.key_place);
    if (!axis) return;
    const std::vector<Settings>& all = experiment.axes[*axis];
    const std::string wanted = as_typed(item);
    const auto is_it = [&](const Settings& each) {
      const auto value = each.find(item.key);
      return value != each.end() &&
             (value->second.shown == wanted || value->second.name() == wanted);
    };
    if (const auto count = std::ranges::count_if(all, is_it); count != 1) {
      faults.push_back(
          {item.place,
           fmt::format("the baseline must be one of the values of {}, but {} of them are {}",
                       in_quotes(item.key), count, in_quotes(wanted))});
      return;
    }
    const std::size_t chosen = std::ranges::find_if(all, is_it) - all.begin();
    if (experiment.baseline.try_emplace(*axis, chosen).first->second != chosen)
      faults.push_back({item.place, "no run has all the values of the baseline"});
  }

  std::string mean_in(const Yaml& map) {
    if (const Yaml* mean = map.find("mean")) means_.push_back(mean);
    return text_at(map, "mean");
  }

  const std::vector<Yaml>& items(const Yaml& map, const char* key, Yaml::Kind kind) {
    static const std::vector<Yaml> none;
    const Yaml* found = map.find(key);
    if (found == nullptr || found->is_null()) return none;
    if (found->kind == kind) return found->items;
    faults.push_back(
        {found->place, fmt::format("'{}' must be a {}", key,
                                   kind == Yaml::Kind::map ? "map of names and values" : "list")});
    return none;
  }

  void note(const std::string& name) {
    if (std::ranges::count(experiment.names, name) == 0) experiment.names.push_back(name);
  }

  Value value_of(const Yaml& written) {
    for (const Yaml& item : written.items) {
      if (as_typed(item).find(',') != std::string::npos)
        faults.push_back(
            {item.place,
             "an item of a list cannot hold a comma, since no command could repeat the run"});
    }
    return {as_typed(written), as_typed(written), written.place.text()};
  }

  void fix(const std::string& name, const Yaml& item) {
    if (axis_of_.contains(name))
      faults.push_back({item.key_place, in_quotes(name) + " is both fixed and varied"});
    experiment.fixed[name] = value_of(item);
    note(name);
  }

  void add_axis(const Yaml& written) {
    std::vector<Settings> axis;
    const std::size_t earlier_faults = faults.size();
    for (const Yaml& item : written.is_list() ? written.items : std::vector{written}) {
      if (item.is_map() && item.find("label") != nullptr) {
        check_keys(item, {"label", "value"}, faults);
        if (item.find("value") == nullptr)
          faults.push_back({item.place, "a label needs a 'value'"});
        Value value = value_of(item.find("value") != nullptr ? *item.find("value") : Yaml{});
        value.label = text_at(item, "label");
        axis.push_back({{written.key, std::move(value)}});
        continue;
      }
      const bool is_range = item.is_map() && item.find("from") != nullptr;
      for (const std::string& text :
           is_range ? range_values(item, faults) : glob_values(value_of(item).text))
        axis.push_back({{written.key, {text, text, item.place.text()}}});
    }
    if (axis.empty() && faults.size() == earlier_faults)
      faults.push_back({written.place, in_quotes(written.key) + " has no values"});
    axis_of_[written.key] = experiment.axes.size();
    experiment.axes.push_back(std::move(axis));
    note(written.key);
  }

  void add_cases(const std::vector<Yaml>& cases) {
    if (!cases.empty()) experiment.axes.emplace_back();
    for (const Yaml& each : cases) {
      Settings& settings = experiment.axes.back().emplace_back();
      if (!each.is_map()) {
        faults.push_back({each.place, "a case must be a map of names and values"});
        continue;
      }
      for (const Yaml& item : each.items) {
        if (axis_of_.contains(item.key))
          faults.push_back({item.key_place, in_quotes(item.key) + " is both in a case and varied"});
        settings[item.key] = value_of(item);
        note(item.key);
      }
    }
  }

  static std::string text_at(const Yaml& map, const char* key) {
    const Yaml* found = map.find(key);
    return found != nullptr ? as_typed(*found) : "";
  }

  static std::vector<std::string> words_at(const Yaml& map, const char* key) {
    const std::string text = text_at(map, key);
    const auto pieces = split(text, ",");
    return text.empty() ? std::vector<std::string>()
                        : std::vector<std::string>(pieces.begin(), pieces.end());
  }

  void add_plot(const Yaml& plot) {
    if (plot.is_map())
      check_keys(plot,
                 {"x", "y", "series", "each", "title", "x_title", "y_title", "log", "bars", "mean"},
                 faults);
    const auto words = [&](const char* key) { return words_at(plot, key); };
    if (words("x").size() != 1 || words("y").empty() || words("each").size() > 1) {
      faults.push_back(
          {plot.place,
           "a plot needs one column as 'x', one or more as 'y', and at most one as 'each'"});
      return;
    }
    const std::vector<std::string> log = words("log");
    const bool log_x = std::ranges::count(log, "x") > 0;
    const bool log_y = std::ranges::count(log, "y") > 0;
    if (std::ssize(log) != (log_x ? 1 : 0) + (log_y ? 1 : 0))
      faults.push_back({plot.find("log")->place, "'log' must be x, y or [x, y]"});
    const std::string bars = lower(text_at(plot, "bars"));
    if (!bars.empty() && bars != "true" && bars != "false")
      faults.push_back({plot.find("bars")->place, "'bars' must be true or false"});
    experiment.plots.push_back({.x = words("x").front(),
                                .y = words("y"),
                                .series = words("series"),
                                .each = join(words("each"), ""),
                                .title = text_at(plot, "title"),
                                .x_title = text_at(plot, "x_title"),
                                .y_title = text_at(plot, "y_title"),
                                .log_x = log_x,
                                .log_y = log_y,
                                .bars = bars == "true",
                                .mean = mean_in(plot)});
  }

  void add_table(const Yaml& written) {
    if (written.is_map())
      check_keys(written, {"name", "rows", "columns", "values", "digits", "mean"}, faults);
    Experiment::Table table{text_at(written, "name"), words_at(written, "rows"),
                            words_at(written, "columns"), words_at(written, "values")};
    if (table.rows.empty() || table.values.empty())
      faults.push_back(
          {written.place, "a table needs one or more columns as 'rows', and as 'values'"});
    if (const Yaml* digits = written.find("digits")) {
      const auto count = parse_integer(digits->text).value_or(0);
      if (count < 1 || count > 12)
        faults.push_back({digits->place, "'digits' must be a whole number from 1 to 12"});
      table.digits = static_cast<int>(count);
    }
    table.mean = mean_in(written);
    experiment.tables.push_back(std::move(table));
  }

  std::map<std::string, std::size_t> axis_of_;  ///< Until axes are joined.
  std::vector<const Yaml*> means_;
};

}  // namespace

std::size_t Experiment::size() const {
  std::size_t count = 1;
  for (const auto& axis : axes) count = std::min(count * axis.size(), most_runs + 1);
  return count;
}

Settings Experiment::settings_of(std::size_t run) const {
  Settings settings;
  for (std::size_t i = axes.size(); i-- > 0; run /= axes[i].size()) {
    const Settings& alternative = axes[i][run % axes[i].size()];
    settings.insert(alternative.begin(), alternative.end());
  }
  settings.insert(fixed.begin(), fixed.end());
  return settings;
}

std::size_t Experiment::neighbour(std::size_t run,
                                  const std::map<std::size_t, std::size_t>& choices) const {
  std::size_t other = 0;
  for (std::size_t i = axes.size(), stride = 1; i-- > 0; stride *= axes[i].size())
    other += stride * (choices.contains(i) ? choices.at(i) : run / stride % axes[i].size());
  return other;
}

std::size_t Experiment::axis_of(const std::string& name) const {
  const auto has_it = [&](const Settings& each) { return each.contains(name); };
  return std::ranges::find_if(axes,
                              [&](const auto& axis) { return std::ranges::any_of(axis, has_it); }) -
         axes.begin();
}

Request request_for(const Settings& settings) {
  Request request;
  for (const auto& [name, value] : settings) {
    if (name == "case") continue;
    (name == "pipeline" ? request.pipeline : request.values[name]) = value.text;
    request.places[name == "pipeline" ? "" : name] = value.place;
  }
  return request;
}

std::string id_for(const Settings& settings) {
  Digest digest;
  for (const auto& [name, value] : settings) {
    if (name != "case") digest.add(name).add(value.shown);
  }
  return digest.hash().hex().substr(0, 14);
}

Experiment open_experiment(const std::string& name, const Values& given, const fs::path& shipped) {
  Reader reader;
  fs::path path;
  try {
    path = locate_yaml(Yaml::scalar(name, command_line()), {shipped}, "experiment");
  } catch (const BadInput& error) {
    throw InvalidPipeline({{command_line(), error.what()}});
  }
  const Yaml root = read_versioned_yaml(path, reader.faults);
  if (root.is_null()) throw InvalidPipeline(reader.faults);
  std::map<std::string, std::vector<Value>> typed;
  for (const auto& [key, text] : given) typed[key] = typed_items(text);

  Experiment& experiment = reader.experiment;
  experiment.path = fs::absolute(path);
  fs::current_path(experiment.path.parent_path());
  reader.read(root);
  for (const auto& [key, text] : given) reader.replace(key, text, typed[key]);
  reader.finish(root);

  const auto has_pipeline = [](const Settings& settings) { return settings.contains("pipeline"); };
  const auto all_have_one = [&](const auto& axis) {
    return std::ranges::all_of(axis, has_pipeline);
  };
  if (!has_pipeline(experiment.fixed) && std::ranges::none_of(experiment.axes, all_have_one))
    reader.faults.push_back({root.place, "an experiment needs a 'pipeline' for each run"});
  if (experiment.size() > most_runs)
    reader.faults.push_back({root.place, fmt::format("this makes more than {} runs", most_runs)});
  if (!reader.faults.empty()) throw InvalidPipeline(reader.faults);
  return std::move(experiment);
}

}  // namespace slicegraph
