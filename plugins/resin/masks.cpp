#include "common/printer_input.hpp"
#include "machine/corrections.hpp"
#include "resin/screen.hpp"

namespace slicegraph {
namespace {

struct MakeMasks : Adapter {
  static constexpr About about{"resin.masks",
                               "Anti-aliased masks for a printer's screen, by the majority rule."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Input<Layers> layers{this, "layers", "Contours to show, in place of the majority rule.",
                       Need::optional};
  PrinterInput printer{this, Printer::Process::resin};
  Output<ScreenMasks> masks{this, "masks",
                            "A mask for each layer. They are computed as they are read."};

  void check() override {
    if (!printer.is_known()) return;
    std::ignore = printer->bed();
    if (printer->screen.resolution[0] == 0)
      reject("resolution=... is required: the screen's pixels along its width and its depth");
  }

  void run() override {
    check();
    const ResinScreen& own = printer->screen;
    const Screen screen{printer->bed().size(), own.resolution[0], own.resolution[1],
                        own.mirror_x,          own.mirror_y,      own.is_portrait};
    std::vector<std::string> warnings;
    const int rays = own.rays_across.value_or(usual_rays_across(screen));
    if (layers && layers->plan.levels != plan->levels)
      throw BadInput("the contours are those of another plan");
    auto contours = layers.shared();
    if (!contours && printer->outline_offset != 0)
      contours =
          call<Layers>("contour.majority", {}, {{"mesh", mesh.shared()}, {"plan", plan.shared()}});
    contours = compensated(contours, printer->outline_offset, warnings);
    masks = contours ? contours_on_screen(*mesh, *contours, screen, rays, warnings)
                     : masks_on_screen(*mesh, *plan, screen, rays, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(MakeMasks);

}  // namespace
}  // namespace slicegraph
