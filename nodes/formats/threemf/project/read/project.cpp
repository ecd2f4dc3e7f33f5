#include "project/read/project.hpp"

#include "project/read/filament_spans.hpp"
#include "project/read/layer_rules.hpp"
#include "project/read/project_machine.hpp"
#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "threemf/print_stops.hpp"
#include "threemf/read_3mf.hpp"

namespace slicegraph {
namespace {

constexpr double same_top = 1e-3;

int filament_in(const Overrides& overrides) {
  constexpr std::int64_t most = 1000;
  const auto found = overrides.find("extruder");
  const auto number = found == overrides.end() ? std::nullopt : parse_integer(trim(found->second));
  return static_cast<int>(std::clamp<std::int64_t>(number.value_or(0), 0, most));
}

/// Forks of Bambu's line write its name as theirs, and some add a tag or a member of their own.
std::string slicer_of(const Build& build, const XmlPackage& package) {
  std::string marks = build.application() + join(package.keys(), " ");
  for (const auto& entry : build.metadata) marks += entry.first;
  marks = lower(marks);
  for (const auto& [mark, name] : std::initializer_list<std::pair<const char*, const char*>>{
           {"superslicer", "SuperSlicer"},
           {"creality", "Creality Print"},
           {"qidistudio", "QIDI Studio"},
           {"elegooslicer", "ElegooSlicer"},
           {"orcaslicer", "OrcaSlicer"},
           {"bambustudio-", "Bambu Studio or OrcaSlicer"}}) {
    if (marks.find(mark) != std::string::npos) return name;
  }
  const std::string name = one_line(split(build.application(), "-").front());
  return name.empty() ? slicer_family(build.layout).name : name;
}

class Reader {
 public:
  Reader(const XmlPackage& package, Project& project)
      : package_(package), project_(project), is_bambu_(project.layout() == Layout::bambu) {}

  void read() {
    if (project_.settings.text({"printer_technology"}) == "SLA") {
      throw BadInput("{}: this project is for a resin printer, whose layers its slicer cannot vary",
                     package_.source());
    }
    for (BuildItem& item : project_.build.items) add(item);
    read_ranges(project_.ranges_member());
    for (ProjectObject& object : project_.objects) read_settings(object);
    read_profiles();
    read_stops(stops_member(project_.layout()));
    project_.holds_gcode = holds_gcode(package_);
    project_.slicer_name = slicer_of(project_.build, package_);
  }

 private:
  ProjectObject* object_numbered(std::int64_t number) {
    const auto found = std::ranges::find(project_.objects, number, &ProjectObject::number);
    return found == project_.objects.end() ? nullptr : &*found;
  }

  double length_in(const char* member, pugi::xml_node node, std::string_view text) const {
    constexpr double farthest = 1e5;
    if (const auto value = parse_number(trim(text)); value && std::abs(*value) < farthest)
      return *value;
    throw BadInput("{}: {}, at byte {}: expected a height, found {}", package_.source(), member,
                   node.offset_debug(), in_quotes(text));
  }

  void add(BuildItem& item) {
    if (item.number == 0) {
      throw BadInput(
          "{}: object {} is made of components, which PrusaSlicer does not save so; save "
          "the project from the slicer",
          package_.source(), item.object);
    }
    ProjectObject* object = object_numbered(item.number);
    if (object == nullptr) object = &project_.objects.emplace_back(first_of(item));
    object->items.push_back(&item);
    const auto is_negative = [](const BuildItem::Part& part) {
      return part.role == PartRole::negative;
    };
    if (std::ranges::none_of(item.parts, is_negative)) return;
    try {
      item.body = body_of(item, true, package_.source());
    } catch (const BadInput&) {
      object->is_shape_known = false;
      std::erase_if(item.parts, is_negative);
    }
  }

  [[nodiscard]] ProjectObject first_of(const BuildItem& item) const {
    const Overrides& own = project_.build.notes.objects.at(item.object).overrides;
    const auto& plates = project_.build.notes.plates;
    Overrides of_plate;
    if (item.plate <= std::ssize(plates)) of_plate = plates[item.plate - 1].overrides;
    return {
        .number = item.number,
        .name = item.name.empty() ? fmt::format("object {}", item.number) : in_quotes(item.name),
        .settings = project_.settings.with(of_plate).with(own),
        .top = item.box.max.z,
        .filament = std::max(1, filament_in(own)),
        .is_painted = std::ranges::any_of(
            item.parts, [](const BuildItem::Part& part) { return !part.paint.empty(); })};
  }

  /// All that will ever be asked of its settings is asked here, so nothing fails later.
  void read_settings(ProjectObject& object) const {
    const auto read = [&] {
      object.filament_spans = filament_spans(object);
      for (const ProjectSettings& settings : object.all_settings())
        std::ignore = print_settings(settings, object.filament);
      object.print = print_settings(object.settings, object.filament);
      for (const int filament : object.filaments()) {
        object.print.first_layers = std::max(
            object.print.first_layers, print_settings(object.settings, filament).first_layers);
      }
      std::ignore = stretch_of({&object});
      std::ignore = machine_of(object.settings, rules_for(object), object.filament);
    };
    try {
      read();
    } catch (const BadInput& fault) {
      object.unreadable = fault.what();
      object.settings = ProjectSettings(project_.layout());
      object.ranges.clear();
      read();
    }
  }

  void read_ranges(const char* member) {
    const auto document = package_.read(member);
    if (!document) return;
    for (const pugi::xml_node node : document->document_element().children("object")) {
      ProjectObject* object = object_numbered(node.attribute("id").as_int());
      if (object == nullptr) continue;
      for (const pugi::xml_node range : node.children("range")) {
        const auto option = [&](const char* key) {
          return range.find_child_by_attribute("option", "opt_key", key);
        };
        const Overrides overrides = overrides_of_range(range);
        ProjectObject::HeightRange own{
            .from = length_in(member, range, range.attribute("min_z").value()),
            .to = length_in(member, range, range.attribute("max_z").value()),
            .filament = filament_in(overrides),
            .overrides = overrides};
        if (const pugi::xml_node layer = option("layer_height"); !layer.empty())
          own.layer = length_in(member, layer, layer.text().get());
        if (own.layer <= 0) own.layer.reset();
        object->ranges.push_back(own);
      }
    }
  }

  void read_profiles() {
    constexpr std::string_view start = "object_id=";
    const std::string place = package_.source() + ": " + project_.profile_member();
    const std::string text =
        decode_text(package_.bytes(project_.profile_member()).value_or(""), place);
    for (LineReader in(text, place); in.next_line();) {
      const std::string_view line = trim(in.rest());
      const auto halves = split(line, "|");
      if (halves.size() != 2 || !line.starts_with(start))
        in.fail("expected a line such as object_id=1|0;0.2;..., found " + in_quotes(line));
      const std::int64_t number = in.integer(halves[0].substr(start.size()));
      if (!project_.profile_lines.emplace(static_cast<int>(number), line).second) continue;
      std::vector<double> pairs;
      for (const std::string_view word : split(halves[1], ";")) pairs.push_back(in.number(word));
      ProjectObject* object = object_numbered(number);
      if (object != nullptr && pairs.size() > 4 && pairs.size() % 2 == 0 &&
          std::abs(pairs.end()[-2] - object->top) <= same_top)
        object->drawn_layers = std::move(pairs);
    }
  }

  void read_stops(const char* member) {
    const auto document = package_.read(member);
    if (!document) return;
    const pugi::xml_node parent = is_bambu_ ? document->document_element() : document->root();
    for (const pugi::xml_node list : parent) {
      const int plate = is_bambu_ ? list.child("plate_info").attribute("id").as_int(1)
                                  : std::min(list.attribute("bed_idx").as_int(), 9) + 1;
      for (const pugi::xml_node stop : list.children(project_.family().stop_element)) {
        const int type = stop.attribute("type").as_int();  // 0 is M600, and 2 another tool.
        project_.stops.push_back(
            {plate,
             length_in(member, stop,
                       stop.attribute(project_.family().stop_height_attribute).value()),
             type == 0 || type == 2, type == 0 || type == 1});
      }
    }
  }

  const XmlPackage& package_;
  Project& project_;
  bool is_bambu_;
};

}  // namespace

std::set<int> ProjectObject::filaments() const {
  std::set<int> all{print.supports.body_filament, print.supports.interface_filament};
  for (const auto& entry : filament_spans) all.insert(entry.first);
  all.erase(0);
  return all.empty() ? std::set{filament} : all;
}

int ProjectObject::filament_of(const BuildItem::Part& part) const {
  const int own = filament_in(part.overrides);
  return own > 0 ? own : filament;
}

std::vector<ProjectSettings> ProjectObject::all_settings() const {
  std::vector<ProjectSettings> all{settings};
  if (!unreadable.empty()) return all;
  for (const BuildItem::Part& part : items.front()->parts)
    all.push_back(settings.with(part.overrides));
  for (const HeightRange& range : ranges) all.push_back(settings.with(range.overrides));
  return all;
}

Overrides overrides_of_range(pugi::xml_node range) {
  Overrides overrides;
  for (const pugi::xml_node option : range.children("option"))
    overrides[option.attribute("opt_key").value()] = trim(option.text().get());
  return overrides;
}

std::shared_ptr<const Project> load_project(const std::filesystem::path& path) {
  if (lower(path.extension().string()) != ".3mf") return nullptr;
  const XmlPackage package(path);
  if (layout_of(package) == Layout::none) return nullptr;
  auto project = std::make_shared<Project>(
      Project{.path = path, .build = read_build(package), .settings = ProjectSettings(package)});
  Reader(package, *project).read();
  return project;
}

}  // namespace slicegraph
