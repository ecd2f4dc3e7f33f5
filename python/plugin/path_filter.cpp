#include "fdm/gcode/moves.hpp"
#include "machine/printer.hpp"
#include "receiver.hpp"

namespace slicegraph::python {
namespace {

struct PythonPathFilter : Receiver {
  static constexpr About about{"python.path_filter",
                               "Tool paths, as a Python function changes them."};
  PythonPathFilter() : Receiver("filter") {}

  Input<Toolpaths> toolpaths{this, "toolpaths", "The lines of filament."};
  Input<Mesh> mesh{this, "mesh", "The placed part.", Need::optional};
  Input<Printer> printer{
      this, "printer",
      "The machine, whose limits on flow and cooling then hold for the new speeds.",
      Need::optional};
  Output<Toolpaths> filtered{this, "toolpaths", "The function's lines."};

  void run() override {
    const Message reply = call_as("path_filter", about_inputs());
    Toolpaths result = checked([&] { return toolpaths_from(reply, *toolpaths); });
    if (printer) set_speeds(result, printer->filament);
    filtered = std::move(result);
  }
};
SLICEGRAPH_NODE(PythonPathFilter);

}  // namespace
}  // namespace slicegraph::python
