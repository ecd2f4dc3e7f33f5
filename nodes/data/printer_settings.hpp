#pragma once

#include <map>
#include <string>
#include <vector>

namespace slicegraph {

/// What a slicer's project says of its printer.
struct PrinterSettings {
  static constexpr std::string_view type_name = "PrinterSettings";

  /// By the names of a printer's parameters, in millimetres and seconds. A flag is 0 or 1.
  std::map<std::string, std::vector<double>> values;
  std::map<std::string, std::string> texts;      ///< The same for choices and G-code.
  std::map<std::string, std::string> variables;  ///< What the macros in that G-code may use.
  bool places_objects = false;    ///< They stay where the slicer has put them, so they fit its bed.
  bool has_own_estimate = false;  ///< Whether the project's settings are enough to time a plan.
  bool takes_stops = true;        ///< The user's pauses and colour changes are for one plate only.
};

}  // namespace slicegraph
