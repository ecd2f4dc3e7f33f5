#include "helpers/cli_reader.hpp"

#include <cstring>
#include <stdexcept>

#include "geometry/polygons.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// `numbers` is a polyline's id, direction, count and coordinates.
void add_polyline(Slices& slices, const std::vector<double>& numbers) {
  Ring ring;
  for (std::size_t i = 3; i < numbers.size(); i += 2) ring.push_back({numbers[i], numbers[i + 1]});
  if (static_cast<double>(ring.size()) != numbers[2] || ring.front() != ring.back() ||
      (area(ring) > 0) != (numbers[1] == 1))
    throw std::runtime_error("a polyline has the wrong count or direction, or is open");
  ring.pop_back();
  slices.back().second.push_back(ring);
}

}  // namespace

Slices read_ascii_cli(const std::string& text) {
  Slices slices;
  for (const std::string_view line : split(text, "\n")) {
    if (line.starts_with("$$LAYER/")) slices.emplace_back(*parse_number(line.substr(8)), Region());
    if (!line.starts_with("$$POLYLINE/")) continue;
    std::vector<double> numbers;
    for (const std::string_view word : split(line.substr(11), ","))
      numbers.push_back(*parse_number(word));
    add_polyline(slices, numbers);
  }
  return slices;
}

Slices read_binary_cli(const std::string& bytes) {
  std::size_t at = bytes.find("$$HEADEREND") + 11;
  const auto take = [&](auto value) {
    std::memcpy(&value, &bytes.at(at), sizeof value);
    at += sizeof value;
    return static_cast<double>(value);
  };
  Slices slices;
  while (at < bytes.size()) {
    if (take(std::uint16_t{}) == 127) {
      slices.emplace_back(take(0.0F), Region());
      continue;
    }
    std::vector<double> numbers{take(0), take(0), take(0)};
    for (int i = 0; i < 2 * numbers[2]; ++i) numbers.push_back(take(0.0F));
    add_polyline(slices, numbers);
  }
  return slices;
}

}  // namespace slicegraph
