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
