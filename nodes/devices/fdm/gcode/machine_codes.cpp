#include "fdm/gcode/machine_codes.hpp"

#include <map>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::string_view usual_start = R"(M140 S{bed_temperature}
M104 S{first_nozzle_temperature}
G28
M190 S{bed_temperature}
M109 S{first_nozzle_temperature})";

constexpr std::string_view usual_end = R"(M104 S0
M140 S0
M84)";

}  // namespace

std::string fill_in(std::string_view code, const FilamentPrinter::Temperatures& temperatures) {
  const std::map<std::string_view, int> values{
      {"nozzle_temperature", temperatures.nozzle},
      {"first_nozzle_temperature", temperatures.first_nozzle},
      {"bed_temperature", temperatures.bed}};
  std::string text;
  for (auto open = code.find('{'); open != std::string_view::npos; open = code.find('{')) {
    const std::string_view name = code.substr(open + 1, code.find('}', open) - open - 1);
    const auto value = values.find(name);
    if (value == values.end() || open + name.size() + 2 > code.size()) {
      throw BadInput(
          "{} is not one of {{nozzle_temperature}}, {{first_nozzle_temperature}} and "
          "{{bed_temperature}}",
          in_quotes(code.substr(open, name.size() + 2)));
    }
    text += fmt::format("{}{}", code.substr(0, open), value->second);
    code.remove_prefix(open + name.size() + 2);
  }
  return text.append(code);
}

FilamentPrinter::Codes filled_codes(const FilamentPrinter& printer) {
  const auto filled = [&](std::string_view own, std::string_view usual) {
    return fill_in(trim(own.empty() ? usual : own), printer.temperatures) + "\n";
  };
  // Stock Klipper has no M600, and stock Marlin has it only as a build option. Both print on after
  // a command that they do not know, so M0 follows it.
  const bool is_klipper = printer.firmware == FilamentPrinter::Firmware::klipper;
  return {filled(printer.codes.start, usual_start), filled(printer.codes.end, usual_end),
          filled(printer.codes.pause, is_klipper ? "PAUSE" : "M0 Press to go on"),
          filled(printer.codes.colour_change,
                 is_klipper ? "PAUSE" : "M600\nM0 Press once the filament is changed")};
}

}  // namespace slicegraph
