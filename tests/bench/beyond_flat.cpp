#include <fmt/core.h>

#include "bench.hpp"

namespace slicegraph::bench {

Print print_of(const Scratch& folder, const std::string& model, const Arguments& values) {
  const Arguments both{"model=" + model, "report=false", "-o", "print"};
  require_success(run_slicegraph(
      folder, Arguments{"run", "fdm", "curve=false", "supports=off"} + values + both));
  require_success(
      run_slicegraph(folder, Arguments{"run", "simulate", "gcode=print/print.gcode"} + both));
  const auto built = nlohmann::json::parse(folder.read("print/built.json"));
  return {built["time_s"], built["volume_error_mm3"]};
}

bool beyond_flat(const RealModels& models) {
  const Scratch folder;
  const Arguments core{"core_layer=0.3"};
  const Arguments follow{"follow_surface=true"};
  bool all_met = true;
  fmt::print("\n| Part | Job | Minutes | mm³ as built | |\n|---|---|---|---|---|\n");
  for (const char* name : {"benchy", "upper-arm", "bunny50"}) {
    const auto row = [&](const Arguments& values, const auto& remark) {
      const Print print = print_of(folder, models.stl(name), values);
      fmt::print("| {} | `{}` | {:.1f} | {:.0f} | {} |\n", name, join(values, " "),
                 print.seconds / 60, print.error, remark(print));
      return print;
    };
    const auto plain = [](const Print&) { return ""; };
    const Arguments skin{"layer=0.1", "perimeters=3"};
    const Print thin = row(skin, plain);
    row(skin + core, [&](const Print& print) {
      return "15% quicker, within 5% of the error: " +
             verdict(print.seconds <= 0.85 * thin.seconds && print.error <= 1.05 * thin.error,
                     all_met);
    });
    row({"layer=0.2"}, plain);
    row(Arguments{"layer=0.2"} + follow, plain);
    const Arguments budget{"same_time_as=0.2", "metric=built"};
    const Print flat = row(budget, plain);
    row(budget + core, [&](const Print& print) {
      return "less error than flat: " + verdict(print.error < flat.error, all_met);
    });
    row(budget + follow, plain);
    row(budget + core + follow, plain);
  }

  fmt::print("\n| `fdm` on benchy | Seconds | Peak MB | |\n|---|---|---|---|\n");
  const Arguments command{built_program(), "run", "fdm", "model=" + models.stl("benchy").string(),
                          "--no-cache"};
  const Usage flat = usage_of(folder, command, 3);
  fmt::print("| Flat | {:.2f} | {:.0f} | |\n", flat.seconds, flat.megabytes);
  const Usage both = usage_of(folder, command + core + follow, 3);
  fmt::print("| With a core and followed tops | {:.2f} | {:.0f} | 2 s, 300 MB: {} |\n",
             both.seconds, both.megabytes,
             verdict(both.seconds <= 2 && both.megabytes <= 300, all_met));
  return all_met;
}

}  // namespace slicegraph::bench
