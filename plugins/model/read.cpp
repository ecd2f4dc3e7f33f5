#include "common/adapter.hpp"
#include "common/placement_params.hpp"
#include "common/step_params.hpp"
#include "geometry/point_grid.hpp"
#include "model/place.hpp"
#include "model/read_model.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

constexpr double same_point = 1e-6;  ///< In a file's unit. Readers may list each corner anew.

struct Read : Adapter {
  static constexpr About about{
      "model.read",
      "Reads STL, OBJ, OFF, PLY, 3MF, AMF, glTF, STEP or VDB, and sets it on the bed."};

  Input<Mesh> known{this, "mesh", "The file's objects, if another node has read them already.",
                    Need::optional};
  Param<std::vector<std::filesystem::path>> path{
      this,
      "path",
      "The model. Several are set side by side and share one plan.",
      {.required = true}};
  Param<std::optional<std::string>> units{
      this, "units", "The file's unit, where its format has none: um, mm, cm, m, inch or foot."};
  Param<std::optional<int>> plate = plate_of(this);
  Param<std::optional<std::string>> grid{this, "grid",
                                         "The grid's name in a .vdb model that has several."};
  Param<double> deflection = deflection_of(this);
  Output<Mesh> mesh{this, "mesh", "The part in millimetres, with its lowest point at z = 0."};

  void check() override {
    if (!units.is_set() || millimetres_in(**units)) return;
    reject(units, "unknown units " + in_quotes(**units) +
                      suggest(**units, {"um", "mm", "cm", "m", "inch", "foot"}));
  }

  void run() override {
    std::vector<Mesh> bodies;
    for (const std::filesystem::path& file : *path) bodies.push_back(read_one(file));
    mesh = set_on_bed(std::move(bodies));
  }

 private:
  [[nodiscard]] MeshData read_by(const std::string& reader,
                                 const std::filesystem::path& file) const {
    try {
      return welded(*call<Mesh>(reader, {{"path", file}}), same_point);
    } catch (const std::runtime_error& error) {
      throw BadInput("{}: {}: {}", file.string(), reader, error.what());
    }
  }

  /// Formats that need large libraries have plugins of their own, which only their files load.
  [[nodiscard]] Mesh read_one(const std::filesystem::path& file) const {
    const std::string extension = lower(file.extension().string());
    const bool is_step = is_step_file(file);
    const bool is_gltf = extension == ".gltf" || extension == ".glb";
    if (units.is_set() && (is_step || extension == ".3mf" || extension == ".amf"))
      context->warn(file.string() + " states its own unit, so units is ignored");
    if (known) return *known;
    if (is_step) {
      return *call<Mesh>(
          "exact.read",
          {{"path", file}, {"deflection", show(*deflection)}, {"unite_solids", "true"}});
    }
    if (extension == ".amf") return *call<Mesh>("threemf.read_amf", {{"path", file}});
    if (is_gltf) {
      return *call<Mesh>("gltf.read",
                         {{"path", file}, {"unit", show(*millimetres_in((*units).value_or("m")))}});
    }
    if (extension == ".3mf") {
      return *call<Mesh>(
          "threemf.read",
          {{"path", file}, {"plate", plate.is_set() ? std::to_string(**plate) : ""}});
    }
    const double unit = *millimetres_in((*units).value_or("mm"));
    if (extension == ".vdb") {
      return *call<Mesh>("vdb.read_mesh",
                         {{"path", file}, {"grid", (*grid).value_or("")}, {"unit", show(unit)}});
    }
    std::vector<std::string> warnings;
    const std::string reader = plain_reader_for(file) != nullptr || extension.empty()
                                   ? ""
                                   : context->find_node(extension.substr(1) + "_reader");
    Mesh result = reader.empty() ? read_model(file, unit, warnings)
                                 : as_mended_solid(read_by(reader, file), unit, file, warnings);
    warn_all(warnings);
    return result;
  }
};
SLICEGRAPH_NODE(Read);

}  // namespace
}  // namespace slicegraph
