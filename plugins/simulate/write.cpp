#include "beads/built_files.hpp"
#include "common/writer.hpp"

namespace slicegraph {
namespace {

struct Write : Writer {
  static constexpr About about{"simulate.write", "Writes what G-code builds as JSON."};
  Write() : Writer("built.json") { usual_figures = {"volume_error_mm3"}; }
  Input<Built> built{this, "built", "From simulate.beads."};

  void run() override {
    context->write(*file, built_json(*built));
    for (const auto& [name, value] : numbers_of(*built)) context->record(name, value);
    context->say(built->edge_ratio ? "As built, with round edges:"
                                   : "As built, with square edges:");
    for (const Figure& figure : figures_of(*built))
      context->say(fmt::format("  {}: {} ({})", figure.name, figure.value, figure.remark));
  }
};
SLICEGRAPH_NODE(Write);

}  // namespace
}  // namespace slicegraph
