#include "machine/printer.hpp"

#include "machine/build_volume.hpp"
#include "support/errors.hpp"

namespace slicegraph {

const char* name_of(Printer::Process process) {
  constexpr std::array names{"filament", "resin", "laser"};
  return names.at(static_cast<std::size_t>(process));
}

void Printer::require(Process wanted) const {
  if (process != wanted)
    throw BadInput("this needs a {} printer, but the machine's process is '{}'", name_of(wanted),
                   name_of(process));
}

double Printer::height() const {
  if (build_volume.empty())
    throw BadInput(
        "build_volume=... is required: name a machine, or give its width, depth and height");
  if (build_volume.size() != 3) throw BadInput("a printer's build_volume has three lengths");
  return build_volume[2];
}

Rect Printer::bed() const {
  std::ignore = height();
  return {bed_corner, bed_corner + Vec2{build_volume[0], build_volume[1]}};
}

void require_fit(const Mesh& mesh, const Printer& printer) {
  if (printer.fit == Printer::Fit::within) require_fit(mesh, printer.build_volume);
  if (printer.fit == Printer::Fit::roughly) require_plausible_size(mesh, printer.build_volume);
}

}  // namespace slicegraph
