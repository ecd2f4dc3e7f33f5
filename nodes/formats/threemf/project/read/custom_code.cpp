#include "project/read/custom_code.hpp"

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// PrusaSlicer's text as it is meant: a list has semicolons between entries, which may be in
/// quotes, and a backslash escapes.
std::vector<std::string> prusa_texts(std::string_view written, bool is_list) {
  std::vector<std::string> entries(1);
  bool is_quoted = false;
  for (std::size_t i = 0; i < written.size(); ++i) {
    const char c = written[i];
    if (c == '\\' && i + 1 < written.size()) {
      const char next = written[++i];
      if (next != 'r') entries.back() += next == 'n' ? '\n' : next;
    } else if (is_list && c == '"') {
      is_quoted = !is_quoted;
    } else if (is_list && c == ';' && !is_quoted) {
      entries.emplace_back();
    } else {
      entries.back() += c;
    }
  }
  return entries;
}

std::string code_of(const ProjectSettings& settings, const SettingKey& key, int filament = 1) {
  const bool is_list = key.per == Per::filament;
  const std::vector<std::string> entries = settings.layout() == Layout::bambu
                                               ? settings.whole_items(key)
                                               : prusa_texts(settings.written(key), is_list);
  if (entries.empty()) return "";
  return std::string(trim(entries[is_list && filament <= std::ssize(entries) ? filament - 1 : 0]));
}

/// Outside braces, [name] is the older way to write {name}.
std::string with_braces(std::string_view code) {
  std::string text;
  bool is_in_braces = false;
  int brackets = 0;
  for (const char c : code) {
    is_in_braces = c == '{' || (is_in_braces && c != '}');
    if (!is_in_braces && c == '[' && brackets++ == 0) {
      text += '{';
    } else if (!is_in_braces && c == ']' && brackets > 0 && --brackets == 0) {
      text += '}';
    } else {
      text += c;
    }
  }
  return text;
}

/// The first words of its lines, without any macros before them.
std::set<std::string> commands_in(const std::string& code) {
  std::set<std::string> commands;
  for (const std::string_view line : split(code, "\n")) {
    for (std::string_view piece : split(line.substr(0, line.find(';')), "}")) {
      piece = piece.substr(0, piece.find('{'));
      if (const std::string word = lower(take_word(piece)); is_name(word)) commands.insert(word);
    }
  }
  return commands;
}

bool has_any(const std::set<std::string>& commands, std::initializer_list<const char*> wanted) {
  return std::ranges::any_of(wanted, [&](const char* each) { return commands.contains(each); });
}

/// The slicers heat the printer themselves if its start code does not.
std::string with_heating(std::string code) {
  const std::set<std::string> commands = commands_in(code);
  const auto mentions = [&](std::initializer_list<const char*> names) {
    return std::ranges::any_of(
        names, [&](const char* name) { return code.find(name) != std::string::npos; });
  };
  if (!has_any(commands, {"m104", "m109"}) &&
      !mentions({"first_layer_temperature", "nozzle_temperature"}))
    code = "M104 S{first_nozzle_temperature}\n" + code + "\nM109 S{first_nozzle_temperature}";
  if (!has_any(commands, {"m140", "m190"}) && !mentions({"bed_temperature"}))
    code = "M190 S{first_bed_temperature}\n" + code;
  return code;
}

std::string pressure_advance_of(const ProjectSettings& settings, int filament) {
  const auto advance = settings.number({nullptr, "pressure_advance", Per::filament}, filament);
  if (!advance || !settings.is_on({nullptr, "enable_pressure_advance", Per::filament}, filament))
    return "";
  const bool is_klipper = settings.text({nullptr, "gcode_flavor"}) == "klipper";
  return (is_klipper ? "SET_PRESSURE_ADVANCE ADVANCE=" : "M900 K") + show(*advance);
}

/// What the slicers compute for their macros, as far as it is known before the print.
std::map<std::string, std::string> computed_variables(const Project& project,
                                                      const ProjectSettings& settings,
                                                      int filament) {
  std::map<std::string, std::string> all{{"input_filename_base", project.path.stem().string()},
                                         {"has_wipe_tower", "0"},
                                         {"has_single_extruder_multi_material_priming", "0"},
                                         {"total_toolchanges", "0"}};
  for (const char* name : {"initial_tool", "initial_extruder", "initial_no_support_extruder",
                           "initial_no_support_tool", "current_extruder", "filament_extruder_id"})
    all[name] = std::to_string(filament - 1);
  constexpr int most_tools = 16;
  std::vector<std::string> used(most_tools, "0");
  if (filament <= most_tools) used[filament - 1] = "1";
  all["is_extruder_used"] = join(used, ",");
  if (const auto bed = settings.bed()) {
    for (const auto& [name, point] :
         {std::pair("print_bed_min", bed->min), std::pair("print_bed_max", bed->max),
          std::pair("print_bed_size", bed->size())})
      all[name] = show(point.x) + "," + show(point.y);
  }
  const PrintPace pace = print_settings(settings, filament).pace;
  const double layer = settings.positive({"layer_height", "layer_height"}).value_or(0.2);
  all["outer_wall_volumetric_speed"] =
      show(std::min(pace.max_flow, pace.outer.speed * pace.outer.width * layer));
  return all;
}

}  // namespace

void add_custom_codes(PrinterSettings& printer, const Project& project,
                      const ProjectSettings& settings, int filament) {
  const auto of_filament = [&](const char* prusa, const char* bambu) {
    return code_of(settings, {prusa, bambu, Per::filament}, filament);
  };
  const auto put = [&](const char* name, const std::vector<std::string>& pieces) {
    const std::string code = with_braces(trim(join(pieces, "\n")));
    if (!code.empty()) printer.texts[name] = code;
  };
  if (const std::string start = code_of(settings, {"start_gcode", "machine_start_gcode"});
      !start.empty()) {
    put("start_code",
        {with_heating(start), of_filament("start_filament_gcode", "filament_start_gcode"),
         pressure_advance_of(settings, filament)});
  }
  if (const std::string end = code_of(settings, {"end_gcode", "machine_end_gcode"}); !end.empty())
    put("end_code", {of_filament("end_filament_gcode", "filament_end_gcode"), end});
  put("pause_code", {code_of(settings, {"pause_print_gcode", "machine_pause_gcode"})});
  put("colour_change_code", {code_of(settings, {"color_change_gcode", "color_change_gcode"})});

  std::string all;
  for (const auto& entry : printer.texts) all += entry.second + "\n";
  printer.variables = computed_variables(project, settings, filament);
  for (const std::string& name : settings.names()) {
    if (all.find(name) == std::string::npos) continue;
    const std::string_view written = settings.written({name.c_str(), name.c_str()});
    const bool is_list = name.starts_with("filament_");
    const std::string value = settings.layout() == Layout::bambu
                                  ? std::string(written)
                                  : join(prusa_texts(written, is_list), ",");
    printer.variables[name] = value;
    printer.variables.emplace(name + "_0", split(value, ",").front());
  }
}

std::vector<const char*> layer_codes_in(const ProjectSettings& settings) {
  std::vector<const char*> names;
  for (const SettingKey& key : {SettingKey{"before_layer_gcode", "before_layer_change_gcode"},
                                SettingKey{"layer_gcode", "layer_change_gcode"}}) {
    std::set<std::string> commands = commands_in(code_of(settings, key));
    for (const char* harmless : {"g92", "m73", "m117", "set_print_stats_info"})
      commands.erase(harmless);
    if (!commands.empty()) names.push_back(settings.name_of(key));
  }
  return names;
}

bool stops_or_heats(const ProjectSettings& settings, const char* name) {
  return has_any(
      commands_in(code_of(settings, {name, name})),
      {"m0", "m1", "m25", "m226", "m600", "m601", "pause", "m104", "m109", "m140", "m190"});
}

}  // namespace slicegraph
