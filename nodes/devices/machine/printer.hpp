#pragma once

#include <map>

#include "data/layer_range.hpp"
#include "data/mesh.hpp"
#include "data/region.hpp"
#include "machine/filament_printer.hpp"
#include "machine/resin_printer.hpp"

namespace slicegraph {

/// A machine and its settings, checked, with all that follows from them. Lengths are in mm.
struct Printer {
  static constexpr std::string_view type_name = "Printer";

  enum class Process { filament, resin, laser };
  /// What a part must do about the build volume.
  enum class Fit {
    within,
    roughly,  ///< The machine is only a guess, so just a wrong unit is refused.
    any,      ///< It is cut into pieces, or another slicer has placed it.
  };
  struct Laser {
    Polyline speeds;  ///< In mm/s, by thickness.
    double sheet_time = 0;
    double kerf = 0;
    double time_factor = 1;
  };

  Process process = Process::filament;
  LayerRange layers;
  std::vector<double> build_volume;  ///< None, two or three sides.
  Vec2 bed_corner;
  Fit fit = Fit::within;
  double outline_offset = 0;  ///< By how much its outlines come out too far.

  PathSettings plain_paths;  ///< As any slicer would lay them.
  PathSettings paths;        ///< With any thick core, and any paths that follow the surface.
  FilamentPrinter filament;
  SlicerHabits habits;
  ResinPrinter resin;
  ResinScreen screen;
  Laser laser;

  /// What the user has said of lines and speeds, by name. It wins over a project's own settings.
  std::map<std::string, double> given;
  bool is_timed_by_project = false;
  bool serves_only_plans = false;  ///< No file is written for it, so only its time can matter.

  /// @throws BadInput unless its process is this one.
  void require(Process wanted) const;
  /// These two throw BadInput unless the build volume has three sides.
  [[nodiscard]] Rect bed() const;
  [[nodiscard]] double height() const;
};

[[nodiscard]] const char* name_of(Printer::Process process);

/// @throws Infeasible if the part does not fit as far as it must.
void require_fit(const Mesh& mesh, const Printer& printer);

}  // namespace slicegraph
