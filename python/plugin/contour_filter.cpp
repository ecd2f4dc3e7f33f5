#include "receiver.hpp"

namespace slicegraph::python {
namespace {

struct PythonContourFilter : Receiver {
  static constexpr About about{"python.contour_filter",
                               "Contours, as a Python function changes them."};
  PythonContourFilter() : Receiver("filter") {}

  Input<Layers> layers{this, "layers", "The contours, by any rule."};
  Input<Mesh> mesh{this, "mesh", "The placed part.", Need::optional};
  Output<Layers> filtered{this, "layers", "The function's contours."};

  void run() override {
    const Message reply = call_as("contour_filter", about_inputs());
    filtered = checked([&] { return layers_from(reply, *layers); });
  }
};
SLICEGRAPH_NODE(PythonContourFilter);

}  // namespace
}  // namespace slicegraph::python
