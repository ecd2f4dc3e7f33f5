#include "threemf/handoff.hpp"

#include <fmt/core.h>

#include "data/plan_figures.hpp"
#include "geometry/facets.hpp"
#include "model/place.hpp"
#include "solve/policy/yardstick.hpp"
#include "support/numbers.hpp"
#include "threemf/height_profile.hpp"
#include "threemf/model_xml.hpp"
#include "write/printable.hpp"

namespace slicegraph {
namespace {

std::string mm(double value) { return decimals(value, 9); }

/// The slicers set every object on the bed. A file whose objects do not all rest there stays one.
std::vector<Mesh> objects_of(const Mesh& mesh) {
  constexpr double resting = 5e-4;  // mm
  std::vector<Mesh> objects;
  for (const Mesh& file : split_files(mesh)) {
    const std::vector<Mesh> items = split_bodies(file);
    if (std::ranges::all_of(items,
                            [](const Mesh& item) { return item.bounds().min.z < resting; })) {
      objects.insert(objects.end(), items.begin(), items.end());
    } else {
      objects.push_back(file);
    }
  }
  return objects;
}

/// An assumed printer grows until the part fits.
HandoffPrinter suited_to(const Mesh& mesh, const Plan& plan, HandoffPrinter printer,
                         std::vector<std::string>& warnings) {
  constexpr double margin = 20;  // mm, for a skirt.
  const Vec3 size = mesh.bounds().size();
  const Vec2 room = printer.bed.size();
  const bool fits = std::max(size.x, size.y) <= std::max(room.x, room.y) &&
                    std::min(size.x, size.y) <= std::min(room.x, room.y) &&
                    plan.height() <= printer.height;
  if (fits || !printer.is_assumed) return printer;
  warnings.push_back(fmt::format(
      "{} is {} x {} x {} mm, more than an ordinary printer's {} x {} x {}; name yours with "
      "machine or build_volume to have that checked",
      mesh.name(), show(size.x, 5), show(size.y, 5), show(size.z, 5), show(room.x), show(room.y),
      show(printer.height)));
  printer.bed.include(printer.bed.min +
                      Vec2{std::ceil(size.x + margin), std::ceil(size.y + margin)});
  printer.height = std::max(printer.height, std::ceil(plan.height()));
  return printer;
}

/// The first line is never read.
std::string prusa_settings(const Plan& plan, const HandoffPrinter& printer) {
  const auto [thinnest, thickest] = plan.thickness_range();
  const auto& [min, max] = printer.bed;
  // A slicer that drops the plan prints layers of this thickness.
  const int fallback = plan.kind == Plan::Kind::uniform ? plan.thickness(plan.layer_count() - 1)
                                                        : usual_thickness(plan.limits);
  return fmt::format(
      "; the settings that the layer plan depends on\n; first_layer_height = {0}\n"
      "; layer_height = {9}\n; min_layer_height = {1}\n; max_layer_height = {2}\n"
      "; variable_layer_height = 1\n; raft_layers = 0\n; nozzle_diameter = {3}\n"
      "; bed_shape = {4}x{5},{6}x{5},{6}x{7},{4}x{7}\n; max_print_height = {8}\n",
      mm(plan.z(1)), mm(plan.limits.height(thinnest)), mm(plan.limits.height(thickest)),
      mm(printer.nozzle), mm(min.x), mm(min.y), mm(max.x), mm(max.y), mm(printer.height),
      mm(plan.limits.height(fallback)));
}

}  // namespace

void write_handoff(const Mesh& mesh, const Plan& plan, const HandoffPrinter& named,
                   const HandoffExtras& extras, const std::filesystem::path& path,
                   std::vector<std::string>& warnings) {
  const HandoffPrinter printer = suited_to(mesh, plan, named, warnings);
  require_printable(plan, printer.height);
  require_layable(plan, printer.nozzle);
  std::ignore = fitted_to(mesh, plan.limits);
  // The slicers build a layer only if the part reaches its middle.
  const int last = plan.layer_count() - 1;
  const double overshoot = plan.height() - mesh.bounds().max.z;
  if (2 * std::abs(overshoot) >= plan.height() - plan.z(last) - 1e-4) {
    warnings.push_back(
        fmt::format("the plan ends {} mm {} the part's top, so the other slicer will {}",
                    show(std::abs(overshoot), 3), overshoot > 0 ? "above" : "below",
                    overshoot > 0 ? "leave out its last layer" : "add a layer"));
  }

  const Motion centring = onto_bed(footprint(mesh.bounds()), printer.bed, mesh.name(), warnings);
  std::string model = start_model();
  std::string items;
  std::vector<double> tops;
  for (const Mesh& object : objects_of(mesh.transformed(in_space(centring)))) {
    tops.push_back(object.bounds().size().z);
    add_object(model, object, static_cast<int>(tops.size()));
    items += fmt::format("<item objectid=\"{}\"/>\n", tops.size());
  }
  std::string profiles;
  int id = 0;
  for (const std::string& profile : profiles_for(plan.heights(), tops))
    profiles += fmt::format("object_id={}|{}\n", ++id, profile);

  ZipWriter zip(path);
  add_model(zip, std::move(model), items);
  if (extras.embeds_settings) zip.add("Metadata/Slic3r_PE.config", prusa_settings(plan, printer));
  if (!plan.is_unchanged() || extras.embeds_settings) {
    zip.add("Metadata/Slic3r_PE_layer_heights_profile.txt", profiles);
    zip.add("Metadata/layer_heights_profile.txt", profiles);
  }
  if (!extras.stops.empty()) {
    zip.add(stops_member(Layout::prusa),
            with_stops(Layout::prusa, nullptr, extras.stops, plan, 1, 0));
    warnings.push_back(
        "a slicer that imports only the geometry takes no stops from the file; add " +
        describe_stops(extras.stops, plan, 0));
  }
  zip.finish();
}

std::string settings_to_match(const Plan& plan) {
  const auto [thinnest, thickest] = plan.thickness_range();
  return fmt::format(
      "first layer height exactly {} mm, minimum layer height at most {} mm, maximum at least {} "
      "mm, no raft, and least top and bottom shells in mm as thick as yours are now",
      mm(plan.z(1)), mm(plan.limits.height(thinnest)), mm(plan.limits.height(thickest)));
}

}  // namespace slicegraph
