#include "solve/files/read_plan.hpp"

#include <algorithm>

#include "solve/files/gcode_heights.hpp"
#include "solve/limits/make_limits.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/json.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

constexpr int format_version = 1;

struct Heights {
  std::vector<double> z;
  std::vector<double> own_step;  ///< None or one.
};

std::vector<double> numbers_in(const nlohmann::json& list, const std::string& source) {
  if (!list.is_array()) throw BadInput("{}: z must be a list of heights", source);
  std::vector<double> z;
  for (const nlohmann::json& item : list) {
    if (!item.is_number())
      throw BadInput("{}: height number {} is {}, not a number", source, z.size() + 1,
                     item.type_name());
    z.push_back(item.get<double>());
  }
  return z;
}

Heights from_json(const std::string& text, const std::string& source) {
  try {
    const auto json = parse_json(text, source);
    if (json.is_array()) return {numbers_in(json, source)};
    if (const auto format = json.value("format", "slicegraph-plan"); format != "slicegraph-plan") {
      throw BadInput("{}: its format is {}, not 'slicegraph-plan'", source, in_quotes(format));
    }
    if (json.contains("version") && json["version"] != format_version) {
      throw BadInput("{}: this plan has format version {}; this slicegraph reads version {}",
                     source, one_line(json["version"].dump().substr(0, 20)), format_version);
    }
    Heights heights{numbers_in(json.at("z"), source)};
    if (json.contains("z_step") && !json["z_step"].is_number())
      throw BadInput("{}: z_step is {}, not a number", source, json["z_step"].type_name());
    if (json.value("z_step", 0.0) > 0) heights.own_step = {json["z_step"].get<double>()};
    return heights;
  } catch (const nlohmann::json::exception& error) {
    throw BadInput("{}: is no valid plan: {}", source, cause_of(error));
  }
}

/// One height on each line, or all on one. Words may stand above them.
Heights from_text(std::string_view text, const std::string& source) {
  Heights heights;
  for (LineReader in(text, source, '#'); in.next_line();) {
    std::string line(in.rest());
    std::erase(line, '"');
    const std::size_t end = line.find_last_not_of(",; \t") + 1;
    line.erase(end);
    if (line.empty() || (heights.z.empty() && is_name_char(line[0]) && !is_digit(line[0])))
      continue;

    LineReader ahead = in;
    const bool is_list = heights.z.empty() && !ahead.next_line() && !parse_length(line);
    std::vector<std::string_view> fields{line};
    if (is_list) {
      // Commas only separate where they cannot be decimal commas.
      const bool commas_separate =
          line.find('.') != std::string::npos || std::ranges::count(line, ',') > 1;
      std::ranges::replace_if(
          line, [&](char c) { return c == ';' || (c == ',' && commas_separate); }, ' ');
      fields.clear();
      for (std::string_view rest = line; !trim(rest).empty();) fields.push_back(take_word(rest));
    }
    for (const std::string_view field : fields) {
      const auto length = parse_length(field);
      const double z = length ? *length : in.number(field);
      if (!heights.z.empty() && z <= heights.z.back()) {
        in.fail(fmt::format("heights must ascend, but {} follows {}{}", show(z),
                            show(heights.z.back()), decimal_comma_hint(in.rest())));
      }
      heights.z.push_back(z);
    }
  }
  return heights;
}

Heights read_heights(const std::filesystem::path& path) {
  const std::string source = path.string();
  const std::string extension = lower(path.extension().string());
  if (extension == ".bgcode") {
    throw BadInput("{}: binary G-code cannot be read; export it as text", source);
  }
  const std::string text = InputFile(path).text();
  if (extension == ".gcode" || extension == ".gco" || extension == ".g") {
    return {gcode_heights(text, source)};
  }
  const bool is_json = trim(text).starts_with('{') || trim(text).starts_with('[');
  return is_json ? from_json(text, source) : from_text(text, source);
}

}  // namespace

Plan read_plan(const std::filesystem::path& path) {
  Heights heights = read_heights(path);
  if (!heights.z.empty() && heights.z.front() > 0) heights.z.insert(heights.z.begin(), 0);
  if (heights.z.size() < 2) throw BadInput("{}: holds no layers", path.string());

  Plan plan{.method = "given"};
  Limits& limits = plan.limits;
  limits.z_step = fitting_step(heights.z, heights.own_step);
  limits.start_below = heights.z.front() < 0;
  limits.top_rule = TopRule::near;
  for (std::size_t i = 0; i < heights.z.size(); ++i) {
    plan.levels.push_back(limits.level(heights.z[i]));
    if (i == 0) continue;
    limits.thicknesses.push_back(plan.levels[i] - plan.levels[i - 1]);
    if (limits.thicknesses.back() > 0) continue;
    throw BadInput("{}: heights must ascend, but boundary {} at {} mm follows {} mm", path.string(),
                   i + 1, show(heights.z[i]), show(heights.z[i - 1]));
  }
  std::ranges::sort(limits.thicknesses);
  limits.thicknesses.erase(std::unique(limits.thicknesses.begin(), limits.thicknesses.end()),
                           limits.thicknesses.end());
  return plan;
}

}  // namespace slicegraph
