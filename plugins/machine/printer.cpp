#include "filament_node.hpp"
#include "resin_params.hpp"

namespace slicegraph {
namespace {

struct AnyPrinter : FilamentNode {
  static constexpr About about{"machine.printer",
                               "A machine of any process, as far as planning needs it."};

  SupportParams supports{this, "off"};
  std::size_t end_of_filament = param_slots.size();
  ExposureParams light{this};
  std::size_t end_of_light = param_slots.size();
  LaserParams cutting{this};

  void describe(Printer& result) override {
    using Process = Printer::Process;
    result.process = named_process().value_or(Process::filament);
    result.serves_only_plans = true;
    for (std::size_t i = first_setting; i < param_slots.size(); ++i) {
      const Process own = i < end_of_filament ? Process::filament
                          : i < end_of_light  ? Process::resin
                                              : Process::laser;
      if (own != result.process)
        ignore(*param_slots[i], fmt::format("it is for process={}", name_of(own)));
    }
    if (result.process == Process::filament) {
      describe_filament(result);
      supports.describe(result);
    }
    if (result.process == Process::laser) result.laser = cutting.laser();
    if (result.process != Process::resin) return;
    light.check();
    result.resin = light.printer();
  }
};
SLICEGRAPH_NODE(AnyPrinter);

}  // namespace
}  // namespace slicegraph
