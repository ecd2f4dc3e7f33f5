#include "gcode/gcode_moves.hpp"

#include <numbers>
#include <utility>

#include "gcode/gcode_comments.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The numbers after the letters of one command.
class Words {
 public:
  Words(std::string_view code, const LineReader& in) {
    for (code = trim(code); !code.empty(); code = trim(code)) {
      if (code.front() == '(') {
        code.remove_prefix(std::min(code.find(')'), code.size() - 1) + 1);
        continue;
      }
      const char letter = lower(code.front());
      if (letter < 'a' || letter > 'z') return;
      // An E ends the number before it: it is the extruder, never an exponent.
      std::size_t end = 1;
      while (end < code.size() && code[end] >= '+' && code[end] <= '9' && code[end] != '/') ++end;
      if (end > 1) {
        values_[letter - 'a'] = in.number(code.substr(1, end - 1));
        present_ |= 1U << (letter - 'a');
      }
      code.remove_prefix(end);
      // Other commands may be followed by any text.
      if (letter != 'n' && !(*this)['g'] && (*this)['m'] != 204 && (*this)['m'] != 205) return;
    }
  }

  [[nodiscard]] std::optional<double> operator[](char letter) const {
    return (present_ >> (letter - 'a') & 1U) != 0 ? std::optional(values_[letter - 'a'])
                                                  : std::nullopt;
  }

 private:
  std::array<double, 'z' - 'a' + 1> values_{};
  std::uint32_t present_ = 0;
};

class Printer {
 public:
  /// Its end is where the head is, and the rest is the state that later moves inherit.
  GcodeMove move{.speed = 25, .corner_speed = 8};

  explicit Printer(const std::function<void(const GcodeMove&)>& visit) : visit_(visit) {}

  void obey(const Words& words) {
    if (const auto m = words['m']) set(*m, words);
    const double g = words['g'].value_or(-1);
    if (g == 0 || g == 1 || g == 2 || g == 3) return go(g, words);
    if (g == 90 || g == 91) relative_ = g == 91;
    if (g == 20 || g == 21) unit_ = g == 20 ? 25.4 : 1;
    if (g == 92) {
      e_ = words['e'].value_or(e_);
      move.to = target(words, false);
    }
    if (g != 4) return;
    move.wait = std::max(0.0, words['s'].value_or(words['p'].value_or(0) / 1000));
    emit(move.to, 0, false);
    move.wait = 0;
  }

  /// Klipper's SET_VELOCITY_LIMIT, with words such as ACCEL=3000.
  void set_limits(std::string_view words) {
    for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
      const double value = parse_number(word.substr(word.find('=') + 1)).value_or(0);
      if (value > 0 && word.starts_with("ACCEL=")) laying_ = travelling_ = value;
      if (value > 0 && word.starts_with("SQUARE_CORNER_VELOCITY=")) move.corner_speed = value;
    }
  }

 private:
  void set(double m, const Words& words) {
    const auto take = [&](char letter, double& setting) {
      if (words[letter] > 0) setting = *words[letter];
    };
    if (m == 82 || m == 83) relative_e_ = m == 83;
    if (m == 205) take('x', move.corner_speed);
    if (m != 204) return;
    take('s', laying_);
    take('s', travelling_);
    take('p', laying_);
    take('t', travelling_);
  }

  [[nodiscard]] Vec3 target(const Words& words, bool relative) const {
    const auto along = [&](char axis, double now) {
      return words[axis] ? *words[axis] * unit_ + (relative ? now : 0) : now;
    };
    return {along('x', move.to.x), along('y', move.to.y),
            words['z'] ? tidy(along('z', move.to.z)) : move.to.z};
  }

  void go(double g, const Words& words) {
    if (words['f'] > 0) move.speed = *words['f'] * unit_ / 60;
    const double before = e_;
    if (words['e']) e_ = *words['e'] + (relative_ || relative_e_ ? e_ : 0);
    const double filament = (e_ - before) * unit_;
    const Vec3 end = target(words, relative_);
    if (g >= 2) return go_round(end, filament, g == 2, words);
    if (end != move.to || filament != 0 || words['x'] || words['y'])
      emit(end, filament, words['x'] || words['y']);
  }

  void go_round(const Vec3& end, double filament, bool is_clockwise, const Words& words) {
    constexpr double chord_error = 0.001;
    constexpr double most_chords = 360;
    constexpr double full_turn = 2 * std::numbers::pi;
    const Vec3 start = move.to;
    const double sense = is_clockwise ? -1 : 1;
    Vec3 centre = start + unit_ * Vec3{words['i'].value_or(0), words['j'].value_or(0), 0};
    if (const double span = std::hypot(end.x - start.x, end.y - start.y); words['r'] && span > 0) {
      const double r = *words['r'] * unit_;
      const double aside =
          sense * std::copysign(std::sqrt(std::max(0.0, r * r / span / span - 0.25)), r);
      centre = 0.5 * (start + end) + aside * Vec3{start.y - end.y, end.x - start.x, 0};
    }
    const double radius = std::hypot(start.x - centre.x, start.y - centre.y);
    const double first = std::atan2(start.y - centre.y, start.x - centre.x);
    double sweep = sense * (std::atan2(end.y - centre.y, end.x - centre.x) - first);
    if (sweep <= 0) sweep += full_turn;
    const double wanted = std::ceil(sweep * std::sqrt(radius / (8 * chord_error)));
    const int chords = wanted > 1 ? static_cast<int>(std::min(wanted, most_chords)) : 1;
    for (int i = 1; i < chords; ++i) {
      const double angle = first + sense * sweep * i / chords;
      emit({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle),
            start.z + (end.z - start.z) * i / chords},
           filament / chords, true);
    }
    emit(end, filament / chords, true);
  }

  void emit(const Vec3& end, double filament, bool is_sideways) {
    move.from = std::exchange(move.to, end);
    move.filament = filament;
    move.lays = filament > 0 && is_sideways;
    move.acceleration = filament != 0 ? laying_ : travelling_;
    visit_(move);
  }

  const std::function<void(const GcodeMove&)>& visit_;
  double e_ = 0;
  double unit_ = 1;
  double laying_ = 1500;  ///< These two accelerations stand for the firmware's, until one is set.
  double travelling_ = 1500;
  bool relative_ = false;
  bool relative_e_ = false;
};

}  // namespace

void require_within_reach(const GcodeMove& move, const std::string& source) {
  constexpr double farthest = 1e4;
  if (!(length(move.from) < farthest && length(move.to) < farthest))
    throw BadInput("{}:{}: this move lies beyond any printer's bed", source, move.line);
}

std::string gcode_text(const std::filesystem::path& path) {
  const InputFile file(path);
  if (file.head(4) == "GCDE") {
    throw BadInput(
        "{}: this is binary G-code; export it again with 'Supports binary G-code' off in the "
        "printer's settings",
        file.name());
  }
  if (file.head(4) == "PK\3\4") {
    throw BadInput(
        "{}: this is a sliced project or another zip file; export plain G-code, or unzip "
        "Metadata/plate_1.gcode from it",
        file.name());
  }
  return file.text();
}

GcodeNotes read_moves(std::string_view text, const std::string& source,
                      const std::function<void(const GcodeMove&)>& visit) {
  GcodeNotes notes;
  Printer printer(visit);
  for (LineReader in(text, source); in.next_line();) {
    const std::size_t semicolon = std::min(in.rest().find(';'), in.rest().size());
    const std::string_view code = trim(in.rest().substr(0, semicolon));
    if (semicolon < in.rest().size())
      read_comment(in.rest().substr(semicolon + 1), notes, printer.move);
    printer.move.is_marked = notes.marks_layers;
    printer.move.line = in.line_number();
    if (code.starts_with("SET_VELOCITY_LIMIT")) {
      printer.set_limits(code);
    } else if (!code.empty()) {
      printer.obey(Words(code, in));
    }
  }
  return notes;
}

}  // namespace slicegraph
