#pragma once
#include "metric/profile_cost.hpp"
#include "metric/section_profile.hpp"

namespace slicegraph {

/// The means of the sections in any slice. Beyond the part, those are empty.
class SliceShapes {
 public:
  explicit SliceShapes(const SectionProfile& sections)
      : areas_(sections.area, 1), perimeters_(sections.outline, 1) {}

  [[nodiscard]] double area(int start, int end) const {
    return areas_.between(start, end) / (end - start);
  }
  [[nodiscard]] double perimeter(int start, int end) const {
    return perimeters_.between(start, end) / (end - start);
  }

 private:
  RunningSum areas_;
  RunningSum perimeters_;
};

}  // namespace slicegraph
