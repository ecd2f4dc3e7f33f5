#pragma once
#include "data/limits.hpp"
#include "project/rules/object_shape.hpp"

// The time that another slicer's G-code takes for one layer of one object, without making it.
namespace slicegraph {

/// What a layer has to do, before it is slowed to cool. All but the length are seconds.
struct LayerLoad {
  double length = 0;  ///< Of all lines.
  double lines = 0;   ///< At their stated speeds, like `travel`. Cooling goes by these two.
  double travel = 0;
  double ramps = 0;  ///< What lines lose to acceleration.
  double rest = 0;   ///< What no slowing changes.

  void add(const LayerLoad& other, double times = 1) {
    length += times * other.length;
    lines += times * other.lines;
    travel += times * other.travel;
    ramps += times * other.ramps;
    rest += times * other.rest;
  }
  [[nodiscard]] double seconds() const { return lines + travel + ramps + rest; }
};

/// The travel over a distance, with its retraction.
[[nodiscard]] LayerLoad hop(double way, const PrintPace& pace);

/// A layer, with what depends on the layers around it. Heights are levels.
struct LayerPlace {
  int start = 0;
  int end = 0;
  int roofs_below = 0;   ///< Roofs up to here make it solid,
  int floors_above = 0;  ///< and floors down to here.
  /// The thickness of the sparse infill that it lays, and in what share of such layers.
  int infill_thickness = 0;
  double infill_share = 1;
};

class ObjectTime {
 public:
  /// It cuts at most `most_sections` through the shape.
  ObjectTime(ObjectShape shape, PrintSettings print, bool supports_share_layers,
             const Limits& limits, int most_sections);

  [[nodiscard]] const ObjectShape& shape() const { return shape_; }
  [[nodiscard]] const PrintSettings& print() const { return print_; }
  [[nodiscard]] LayerLoad work(const LayerPlace& place) const;
  /// In mm³, without supports.
  [[nodiscard]] double plastic(const LayerPlace& place) const;

 private:
  /// A real section, which stands for the similar ones around it. Shares are of its outline, or of
  /// its area.
  struct Section {
    double rings = 0;
    double hop = 0;  ///< The mean way from one to the next.
    double outer_share = 1;
    double small_share = 0;   ///< That is in small loops.
    double inside_share = 0;  ///< That lies within the walls.
    double edge_share = 0;    ///< The outline of that.
    double inside_rings = 0;
    /// The seconds that a millimetre of wall loses at corners: outer and inner, and each in the
    /// thinnest and the thickest layer.
    std::array<std::array<double, 2>, 2> ramps{};
  };

  /// The areas of solid infill in a layer.
  struct Solid {
    double sheets = 0;
    double bands = 0;
    double band_length = 0;
  };

  [[nodiscard]] Solid solid_in(const LayerPlace& place, double inside) const;
  [[nodiscard]] Section section_of(const Region& region) const;
  void find_tops_and_bridges();
  [[nodiscard]] double speed_of(const Line& line, double thickness) const;
  [[nodiscard]] LayerLoad lines(const Line& line, double length, double thickness, double run,
                                double turn_speed) const;
  [[nodiscard]] LayerLoad fill(const Line& line, double area, double edge, double thickness) const;
  [[nodiscard]] LayerLoad walls(const LayerPlace& place, const Section& section) const;
  [[nodiscard]] LayerLoad sparse(const LayerPlace& place, double area, double edge) const;
  [[nodiscard]] LayerLoad supports(const LayerPlace& place) const;

  ObjectShape shape_;
  PrintSettings print_;
  bool supports_share_layers_;
  double z_step_;
  std::array<double, 2> thickness_range_;
  double usual_;
  double pattern_density_ = 1;
  double pattern_run_ = 0;
  double pattern_turn_ = 1;
  std::vector<Section> sections_;
  std::vector<int> section_at_;  ///< For each step.
  RunningSum tops_{{}, 1};       ///< The area of top surface, and of bridges.
  RunningSum bridges_{{}, 1};
};

}  // namespace slicegraph
