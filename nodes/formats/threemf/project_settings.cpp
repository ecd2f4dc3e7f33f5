#include "threemf/project_settings.hpp"

#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

Overrides prusa_values(const std::string& text, const std::string& place) {
  Overrides values;
  for (LineReader in(text, place); in.next_line();) {
    const std::string_view line = trim(in.rest());
    // The slicer takes the first line for a title, whatever it holds.
    if (in.line_number() == 1 || line == ";") continue;
    const std::size_t equals = line.find('=');
    if (!line.starts_with(';') || equals == std::string_view::npos)
      in.fail("expected a setting such as '; layer_height = 0.2', found " + in_quotes(line));
    values[std::string(trim(line.substr(1, equals - 1)))] = trim(line.substr(equals + 1));
  }
  return values;
}

Overrides bambu_values(const std::string& text, const std::string& place, CodeLists& codes) {
  const nlohmann::json json = parse_json(text, place);
  if (!json.is_object()) throw BadInput("{}: expected a JSON object of settings", place);
  const auto as_text = [](const nlohmann::json& value) {
    return value.is_string() ? value.get<std::string>() : value.dump();
  };
  Overrides values;
  for (const auto& entry : json.items()) {
    std::vector<std::string> items;
    for (const auto& item : entry.value()) items.push_back(as_text(item));
    values[entry.key()] = join(items, ",");
    if (entry.key().ends_with("_gcode")) codes[entry.key()] = std::move(items);
  }
  return values;
}

}  // namespace

ProjectSettings::ProjectSettings(const XmlPackage& package) : layout_(layout_of(package)) {
  const std::string place = package.source() + ": " + member_in(layout_);
  auto bytes = package.bytes(member_in(layout_));
  if (!bytes) return;
  const std::string text = decode_text(std::move(*bytes), place);
  const auto codes = std::make_shared<CodeLists>();
  codes_ = codes;
  saved_ = std::make_shared<Overrides>(layout_ == Layout::bambu ? bambu_values(text, place, *codes)
                                                                : prusa_values(text, place));
  if (!saved_->contains("layer_height"))
    throw BadInput("{}: these are no settings that we know: they have no layer_height", place);
}

const char* ProjectSettings::member_in(Layout layout) {
  return layout == Layout::bambu ? "Metadata/project_settings.config" : "Metadata/Slic3r_PE.config";
}

ProjectSettings ProjectSettings::with(const Overrides& overrides) const {
  ProjectSettings own = *this;
  for (const auto& [key, value] : overrides) own.overrides_[key] = value;
  return own;
}

std::vector<std::string> ProjectSettings::names() const {
  std::vector<std::string> all;
  for (const Overrides* values : {saved_.get(), &overrides_}) {
    for (const auto& entry : *values) all.push_back(entry.first);
  }
  return all;
}

std::string_view ProjectSettings::written(const SettingKey& key) const {
  const char* name = name_of(key);
  if (name == nullptr) return {};
  for (const Overrides* values : {&overrides_, saved_.get()}) {
    if (const auto found = values->find(name); found != values->end()) return found->second;
  }
  return {};
}

std::vector<std::string_view> ProjectSettings::items(const SettingKey& key) const {
  const std::string_view whole = written(key);
  return whole.empty() ? std::vector<std::string_view>() : split(whole, ",");
}

std::vector<std::string> ProjectSettings::whole_items(const SettingKey& key) const {
  const auto found = name_of(key) != nullptr ? codes_->find(name_of(key)) : codes_->end();
  return found != codes_->end() ? found->second : std::vector<std::string>();
}

std::size_t ProjectSettings::index_for(Per per, int filament, std::size_t size) const {
  if (per == Per::mode) return 0;
  if (layout_ != Layout::bambu) return filament - 1;
  const auto entry = [&](const char* name, std::int64_t number) {
    const auto all = items({nullptr, name});
    return number >= 1 && number <= std::ssize(all) ? all[number - 1] : "";
  };
  const std::int64_t nozzle = parse_integer(entry("filament_map", filament)).value_or(filament);
  const std::string variant =
      fmt::format("{} {}", entry("extruder_type", nozzle), entry("nozzle_volume_type", nozzle));
  // Two more lists say whose each entry is, and for which variant.
  constexpr std::array<std::array<const char*, 2>, 3> legends{
      {{"print_extruder_id", "print_extruder_variant"},
       {"filament_self_index", "filament_extruder_variant"},
       {"printer_extruder_id", "printer_extruder_variant"}}};
  const auto [owners_name, variants_name] = legends.at(static_cast<std::size_t>(per));
  const std::int64_t owner = per == Per::filament ? filament : nozzle;
  const auto owners = items({nullptr, owners_name});
  std::size_t index = size;
  for (std::size_t i = 0; owners.size() == size && i < size; ++i) {
    if (parse_integer(owners[i]) != owner) continue;
    if (entry(variants_name, static_cast<std::int64_t>(i) + 1) == variant) return i;
    index = std::min(index, i);
  }
  return index < size ? index : per == Per::process ? 0 : owner - 1;
}

std::optional<std::string> ProjectSettings::text(const SettingKey& key, int filament) const {
  const std::vector<std::string_view> all = items(key);
  if (all.empty()) return std::nullopt;
  const std::size_t index = all.size() == 1 ? 0 : index_for(key.per, filament, all.size());
  const std::string_view item = all[index < all.size() ? index : 0];
  return item == "nil" ? std::nullopt : std::optional(std::string(item));
}

std::optional<double> ProjectSettings::number(const SettingKey& key, int filament,
                                              std::optional<double> whole) const {
  constexpr double largest = 1e6;
  const auto entry = text(key, filament);
  if (!entry) return std::nullopt;
  std::string_view rest = *entry;
  const auto value = take_number(rest);
  if (!value || *value < 0 || *value > largest || !(rest.empty() || (rest == "%" && whole)))
    fail(key, "a number from 0 to a million");
  return rest.empty() ? *value : tidy(*value / 100 * *whole);
}

std::optional<double> ProjectSettings::positive(const SettingKey& key, int filament,
                                                std::optional<double> whole) const {
  const auto value = number(key, filament, whole);
  return value > 0 ? value : std::nullopt;
}

std::optional<int> ProjectSettings::count(const SettingKey& key, int filament) const {
  const auto value = number(key, filament);
  return value ? std::optional(static_cast<int>(std::lround(*value))) : std::nullopt;
}

bool ProjectSettings::is_on(const SettingKey& key, int filament) const {
  constexpr std::array off{"", "\"\"", "0", "0%", "false", "none", "disabled", "disabled_fuzzy"};
  return std::ranges::count(off, text(key, filament).value_or("")) == 0;
}

std::optional<Rect> ProjectSettings::bed() const {
  constexpr SettingKey shape{"bed_shape", "printable_area"};
  Rect bed;
  for (const std::string_view corner : items(shape)) {
    const auto halves = split(corner, "x");
    const auto x = parse_number(halves.front());
    const auto y = parse_number(halves.back());
    if (halves.size() != 2 || !x || !y) fail(shape, "corners such as 0x0,250x0,250x210");
    bed.include(Vec2{*x, *y});
  }
  return bed.size().x > 0 && bed.size().y > 0 ? std::optional(bed) : std::nullopt;
}

void ProjectSettings::fail(const SettingKey& key, std::string_view expected) const {
  throw BadInput("{} must be {}, not {}", name_of(key), expected, in_quotes(written(key)));
}

}  // namespace slicegraph
