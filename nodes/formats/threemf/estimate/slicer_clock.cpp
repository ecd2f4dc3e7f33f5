#include "estimate/slicer_clock.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <chrono>
#include <sstream>

#include "data/plan_figures.hpp"
#include "estimate/sliced_file.hpp"
#include "gcode/timed_heights.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/json.hpp"
#include "support/numbers.hpp"
#include "support/program.hpp"
#include "support/temporary_folder.hpp"
#include "support/text.hpp"
#include "support/units.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

/// The slicer runs the scripts that settings name, and may send the result to their print host.
bool names_host(std::string_view key) {
  return key.find("print_host") != std::string_view::npos ||
         key.find("printhost") != std::string_view::npos;
}

std::string harmless_json(const std::string& text) {
  const nlohmann::json settings = parse_json(text, ProjectSettings::member_in(Layout::bambu));
  nlohmann::json kept = nlohmann::json::object();
  for (const auto& entry : settings.items()) {
    if (!names_host(entry.key())) kept[entry.key()] = entry.value();
  }
  kept["post_process"] = nlohmann::json::array();
  return kept.dump(4);
}

std::string harmless_lines(const std::string& text) {
  std::istringstream lines(text);
  std::string line;
  std::getline(lines, line);
  std::string kept = "; settings for a trial\n";
  // A line is not trimmed, since the slicer crashes on an empty value with no blank before it.
  while (std::getline(lines, line)) {
    const std::string key = lower(line.substr(0, line.find('=')));
    const auto has = [&](const char* word) { return key.find(word) != std::string::npos; };
    if (has("binary_gcode")) {
      kept += "; binary_gcode = 0\n";
    } else if (has("post_process")) {
      kept += "; post_process = \n";
    } else if (!line.empty() && !names_host(key)) {
      kept.append(line).append("\n");
    }
  }
  return kept;
}

/// The root model with only one plate's items, on the first bed, which is all that gets sliced.
std::string model_of_plate(const XmlPackage& package, const Project& project, int plate) {
  const auto model = package.read(project.build.root);
  pugi::xml_node build = child_named(model->document_element(), "build");
  const std::vector<pugi::xml_node> nodes = children_named(build, "item");
  for (const BuildItem& item : project.build.items) {
    pugi::xml_node node = nodes[item.index];
    std::string_view text = node.attribute("transform").as_string("1 0 0 0 1 0 0 0 1 0 0 0");
    std::array<double, 12> matrix{};
    for (double& entry : matrix) entry = parse_number(take_word(text)).value_or(0);
    matrix[9] -= item.bed_origin.x;
    matrix[10] -= item.bed_origin.y;
    node.remove_attribute("transform");
    node.remove_attribute("printable");
    node.append_attribute("transform") = fmt::format("{}", fmt::join(matrix, " ")).c_str();
    node.append_attribute("printable") = item.plate == plate ? 1 : 0;
  }
  std::ostringstream text;
  model->save(text, "", pugi::format_raw);
  return text.str();
}

std::string sliced(const Project& project, int plate,
                   const std::map<std::string, std::string>& changes, const SlicerCall& call,
                   const Progress& progress) {
  const TemporaryFolder folder;
  const std::filesystem::path copy = folder.path() / "trial.3mf";
  const std::filesystem::path gcode = folder.path() / fmt::format("plate_{}.gcode", plate);
  copy_zip(project.path, copy, changes);
  std::vector<std::string> words = call.words;
  if (project.layout() == Layout::bambu) {
    words.insert(words.end(), {"--slice", std::to_string(plate), "--outputdir", folder.path(),
                               "--arrange", "0", copy});
  } else {
    words.insert(words.end(),
                 {"--export-gcode", "--dont-arrange", "--no-ensure-on-bed", "-o", gcode, copy});
  }
  const auto start = std::chrono::steady_clock::now();
  const std::string said = output_of(words, {}, [&] {
    progress(0);
    if (std::chrono::steady_clock::now() - start < std::chrono::duration<double>(call.most_seconds))
      return;
    throw BadInput("{} has not finished after {}; raise slicer_timeout if it needs longer",
                   words.front(), show_duration(call.most_seconds));
  });
  if (!std::filesystem::exists(gcode)) {
    throw BadInput(
        "{} wrote no G-code{}", words.front(),
        trim(said).empty() ? "" : "; it said " + in_quotes(split(trim(said), "\n").back()));
  }
  return gcode_text(gcode);
}

/// How far a raft or an offset lifts the part. Other objects may have a raft of another height.
double lift_of(const Plan& plan, const std::set<double>& heights, const std::string& slicer) {
  constexpr double highest = 5;
  const double lowest = *heights.begin() - plan.z(1);
  for (const double z : heights) {
    const double lift = z - plan.z(1);
    if (lift > lowest + highest || lift > plan.height() / 2 + lowest) break;
    if (!first_missing(plan, heights, lift)) return lift;
  }
  if (plan.is_unchanged()) return lowest;
  throw BadInput("{} did not print the plan: it has no layer that ends at {} mm", slicer,
                 show(first_missing(plan, heights, lowest).value_or(plan.z(1))));
}

}  // namespace

std::vector<double> seconds_by_slicer(const Project& project, const PlannedGroup& planned,
                                      const Consent& consent, const SlicerCall& call,
                                      const Progress& progress) {
  if (!project.settings.are_saved()) {
    throw BadInput(
        "slicer needs a project that was saved with its settings; for others, export G-code and "
        "give it as sliced");
  }
  const Plan& plan = *planned.plan;
  const XmlPackage package(project.path);
  const bool is_bambu = project.layout() == Layout::bambu;
  std::map<std::string, std::string> changes = edit_for(project, {planned}, consent).members;
  const char* member = ProjectSettings::member_in(project.layout());
  const std::string settings = decode_text(package.bytes(member).value_or(""), member);
  changes[member] = is_bambu ? harmless_json(settings) : harmless_lines(settings);

  std::vector<double> seconds(plan.layer_count());
  for (const int plate : planned.group.plates) {
    if (!is_bambu && project.build.plate_count > 1)
      changes[project.build.root.substr(project.build.root.starts_with('/') ? 1 : 0)] =
          model_of_plate(package, project, plate);
    const std::string& slicer = call.words.front();
    const TimedHeights timed =
        timed_heights(sliced(project, plate, changes, call, progress), slicer + "'s G-code");
    const std::vector<double> own =
        by_layer(timed.with_supports, plan.heights(), lift_of(plan, timed.part, slicer));
    std::ranges::transform(seconds, own, seconds.begin(), std::plus());
  }
  return seconds;
}

}  // namespace slicegraph
