#include "exact/exact_section.hpp"
#include "solid_node.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Sections : SolidNode {
  static constexpr About about{"exact.sections", "A section of the exact solid for each layer."};

  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Param<std::string> section{this, "section", "Where in each layer the section is taken.",
                             one_of({"top", "middle"})};
  Param<double> chord_error{this, "chord_error", "How far a contour may be from the true curve.",
                            a_length({.least = 0.001}, "0.005")};
  Output<Layers> layers{this, "layers", "The contours of the layers."};

  void run() override {
    std::vector<std::string> warnings;
    layers = Layers{*plan, "exact_" + *section,
                    exact_sections(*solid, *plan, *section == "top" ? 1 : 0.5, *chord_error,
                                   warnings, progress())};
    warn_all(warnings);
    context->say(
        fmt::format("Contours: exact {} sections, to within {} mm", *section, show(*chord_error)));
  }
};
SLICEGRAPH_NODE(Sections);

}  // namespace
}  // namespace slicegraph
