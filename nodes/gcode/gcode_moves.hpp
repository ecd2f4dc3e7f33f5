#pragma once
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "data/vec.hpp"

// Anyone's G-code for a filament printer, as the moves that it makes. Lengths are in mm.
namespace slicegraph {

/// What a slicer's comments say that a line is for.
enum class LineRole : std::uint8_t { unknown, wall, fill, sparse_fill, not_the_part };

/// A straight move; an arc comes as several. A wait is a move that goes nowhere.
struct GcodeMove {
  Vec3 from;
  Vec3 to;
  double filament = 0;  ///< The length that it feeds; below 0 if it draws back.
  double speed = 0;     ///< In mm/s.
  double acceleration = 0;
  double corner_speed = 0;  ///< Through a right angle.
  double wait = 0;          ///< In seconds.
  LineRole role = LineRole::unknown;
  bool lays = false;       ///< Whether it feeds filament as it moves sideways.
  bool is_marked = false;  ///< Whether a comment has marked the start of a layer before it.
  std::size_t line = 0;
  double stated_thickness = 0;  ///< What the last comment on it says; 0 if none has.
};

/// What the comments say of the whole file.
struct GcodeNotes {
  bool marks_layers = false;
  std::optional<double> seconds;  ///< The slicer's own estimate.
  std::optional<double> filament_diameter;
};

/// @throws BadInput, naming `source` and the line, if the move lies beyond any printer's bed.
void require_within_reach(const GcodeMove& move, const std::string& source);

/// The text of a G-code file.
/// @throws BadInput, saying how to get plain G-code, if it is binary or a sliced project.
[[nodiscard]] std::string gcode_text(const std::filesystem::path& path);

/// Calls `visit` for each move, in order. It knows absolute and relative axes, inches and arcs.
/// @throws BadInput, naming `source` and the line.
GcodeNotes read_moves(std::string_view text, const std::string& source,
                      const std::function<void(const GcodeMove&)>& visit);

}  // namespace slicegraph
