#include <fmt/core.h>

#include <array>

#include "bench.hpp"
#include "helpers/slicer_projects.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph::bench {
namespace {

/// What a job may grow by: half as much again as its work.
constexpr double most_growth = 15;

enum class Axis { triangles, height, objects, plates };

MeshData stretched_pawn(double across, double up) {
  return shapes::moved(shapes::pawn(), {{{{across, 0, 0}, {0, across, 0}, {0, 0, up}}}});
}

/// The model for one axis, of the usual size or of ten times that.
std::string model_for(const Scratch& folder, Axis axis, int factor) {
  const std::string stem = fmt::format("{}-{}", static_cast<int>(axis), factor);
  if (axis == Axis::triangles)
    return folder.write_stl(stem + ".stl", Mesh(shapes::sphere(15, factor == 1 ? 284 : 896)));
  if (axis == Axis::height) return folder.write_stl(stem + ".stl", Mesh(stretched_pawn(1, factor)));
  TestProject project;
  if (axis == Axis::plates) {
    project.application = "BambuStudio-02.00.00.95";
    project.settings = {{"layer_height", "0.2"},
                        {"initial_layer_print_height", "0.2"},
                        {"nozzle_diameter", "0.4"},
                        {"min_layer_height", "0.08"},
                        {"max_layer_height", "0.28"}};
  }
  for (int i = 0; i < (axis == Axis::objects ? 2 : 1) * factor; ++i) {
    const int row = i / 4;
    const int column = i % 4;
    // Bambu's layout sets its plates in rows, as far apart as 1.2 beds.
    const Vec3 place = axis == Axis::objects ? Vec3{20.0 + column * 15, 20.0 + row * 15, 0}
                                             : Vec3{100 + column * 307.2, 100 - row * 307.2, 0};
    project.objects.push_back({.parts = {{stretched_pawn(0.5, 0.5 + 0.005 * i)}},
                               .places = {place},
                               .plate = axis == Axis::plates ? i + 1 : 1});
  }
  project.write(folder, stem + ".3mf");
  return stem + ".3mf";
}

class Growth {
 public:
  bool all_met = true;

  /// "0.05 → 0.31 s, 30 → 95 MB", from the values for a factor of 1 and of 10.
  std::string cell(const std::function<Arguments(int)>& values, double most = most_growth) {
    std::array<Usage, 2> usages;
    for (const int factor : {1, 10}) {
      const Arguments command =
          Arguments{built_program(), "run"} + values(factor) + Arguments{"--no-cache"};
      usages[factor / 10] = usage_of(folder, command, factor == 1 ? 3 : 1);
    }
    const auto& [usual, larger] = usages;
    const bool is_met =
        larger.seconds <= most * usual.seconds && larger.megabytes <= most * usual.megabytes;
    all_met = all_met && is_met;
    return fmt::format("{:.2f} → {:.2f} s, {:.0f} → {:.0f} MB{}", usual.seconds, larger.seconds,
                       usual.megabytes, larger.megabytes, is_met ? "" : ": MISSED");
  }

  Scratch folder;
};

}  // namespace

bool ten_times(const RealModels& models) {
  Growth growth;
  const Scratch& folder = growth.folder;
  std::map<std::pair<Axis, int>, std::string> made;
  const auto model = [&](Axis axis, int factor) {
    auto [place, is_new] = made.try_emplace({axis, factor});
    if (is_new) place->second = model_for(folder, axis, factor);
    return "model=" + place->second;
  };
  const std::string tall_bed = "build_volume=250,210,500";
  const Arguments filament{"project_settings=false", tall_bed};

  fmt::print(
      "\n| Ten times the | Triangles | Height | Objects | Plates |\n|---|---|---|---|---|\n");
  for (const Arguments& job :
       std::vector<Arguments>{{"improve", tall_bed},
                              {"handoff", tall_bed},
                              {"fdm", tall_bed},
                              {"resin", "build_volume=160,90,500", "max_island=100"},
                              {"studio", tall_bed},
                              {"optimal"},
                              {"profile"},
                              {"quality"},
                              {"voxel"},
                              {"contours"},
                              {"laser", "sheets=1,2"},
                              {"orient", "directions=100"},
                              {"evaluate", "layer=0.2"},
                              {"compare"},
                              {"simulate", "gcode=printed/print.gcode"}}) {
    const std::string& pipeline = job.front();
    fmt::print("| `{}` |", pipeline);
    for (const Axis axis : {Axis::triangles, Axis::height, Axis::objects, Axis::plates}) {
      const bool has_plates = pipeline == "improve" || pipeline == "handoff" || pipeline == "fdm";
      // These give the least error of every count, and a part ten times as tall has ten times the
      // counts.
      const bool has_every_count =
          pipeline == "optimal" || pipeline == "voxel" || pipeline == "compare";
      const auto values = [&](int factor) {
        if (pipeline == "simulate") {
          require_success(Process(folder, Arguments{built_program(), "run", "fdm",
                                                    model(axis, factor), "-o", "printed"} +
                                              filament)
                              .wait());
        }
        return job + Arguments{model(axis, factor)};
      };
      fmt::print(" {} |",
                 axis == Axis::plates && !has_plates
                     ? ""
                     : growth.cell(values, (axis == Axis::height && has_every_count ? 10 : 1) *
                                               most_growth));
    }
    fmt::print("\n");
  }

  fmt::print("| `exact` | | {} | | |\n", growth.cell([&](int factor) {
    return Arguments{"exact", "model=" + models.original("idler.stp").string(),
                     fmt::format("scale={}", factor)};
  }));
  fmt::print("| `test_piece` | | {} | | |\n", growth.cell([&](int factor) {
    return Arguments{"test_piece", fmt::format("band={}", 2 * factor)};
  }));
  fmt::print("| `calibrate` | {} | | | |\n", growth.cell([&](int factor) {
    const std::string benchy = models.stl("benchy");
    make_scan(folder, benchy, 120'000 * factor);
    return Arguments{"calibrate", "model=" + benchy, "scan=scan.ply", "plan=plan/plan.json"};
  }));
  return growth.all_met;
}

}  // namespace slicegraph::bench
