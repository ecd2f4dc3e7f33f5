#include <fmt/core.h>

#include "bench.hpp"

namespace slicegraph::bench {
namespace {

/// Where Debian's cura package keeps the settings that CuraEngine needs.
const std::filesystem::path cura_definitions = "/usr/share/cura/resources/definitions";

}  // namespace

void require_success(const Exit& outcome) {
  if (outcome.status != 0) throw std::runtime_error(outcome.err.substr(0, 2000));
}

Usage usage_of(const Scratch& folder, const Arguments& command, int runs) {
  const Measured first = run_measured(folder, command);
  require_success(first.outcome);
  return {median_seconds(runs, [&] { require_success(Process(folder, command).wait()); }),
          first.megabytes};
}

void make_scan(const Scratch& folder, const std::string& model, int points) {
  const std::filesystem::path build =
      std::filesystem::path(built_program()).parent_path().parent_path();
  const char* script =
      "import sys, scans, slicegraph\n"
      "mesh = slicegraph.run('optimal', model=sys.argv[1], layer=0.2, out='plan').mesh\n"
      "scans.write_ply('scan.ply', scans.made_scan(mesh, int(sys.argv[2]), [0.6, 0.3, -0.2], 0.12, "
      "1))";
  const std::string path =
      fmt::format("PYTHONPATH={}/python:{}/tests/python", build.string(), source_folder());
  require_success(Process(folder, {"env", path, test_python(), "-B", "-c", script, model,
                                   std::to_string(points)})
                      .wait());
}

bool has_cura() { return is_on_path("CuraEngine") && exists(cura_definitions); }

Arguments cura_command(const std::string& model, const Arguments& settings) {
  Arguments command{"CuraEngine", "slice", "-j", cura_definitions / "fdmprinter.def.json"};
  for (const std::string& setting :
       settings + Arguments{"layer_height=0.2", "layer_height_0=0.2", "adhesion_type=none",
                            "center_object=true"}) {
    command = command + Arguments{"-s", setting};
  }
  return command + Arguments{"-e0",       "-j",  cura_definitions / "fdmextruder.def.json",
                             "-l",        model, "-o",
                             "plan.gcode"};
}

}  // namespace slicegraph::bench
