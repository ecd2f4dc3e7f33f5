#include "model/place.hpp"
#include "common/adapter.hpp"
#include "common/placement_params.hpp"
#include "geometry/turn.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

struct Place : Adapter {
  static constexpr About about{"model.place", "Turns and scales a part, and sets it on the bed."};

  Input<Mesh> mesh{this, "mesh", "The part."};
  PlacementParams asked{this};
  Output<Mesh> placed{this, "mesh", "The part, with its lowest point at z = 0."};

  void check() override {
    const Param<std::vector<std::string>>& up = asked.up;
    at_most_one({&asked.scale, &asked.height});
    if (parse_direction(*up)) return;
    reject(up, "up must be an axis such as z or -y, or three numbers that are not all 0, not " +
                   in_quotes(join(*up, ",")));
  }

  void run() override {
    constexpr double smallest_usual = 1;    // mm
    constexpr double largest_usual = 2000;  // mm
    const Mesh result =
        place(*mesh, {*parse_direction(*asked.up), (*asked.scale).value_or(1), *asked.height});
    const Vec3 size = result.bounds().size();
    const std::string sides =
        fmt::format("{} x {} x {} mm", show(size.x, 5), show(size.y, 5), show(size.z, 5));
    if (const double across = std::max({size.x, size.y, size.z});
        across < smallest_usual || across > largest_usual) {
      context->warn("the part is " + sides + "; if that is wrong, set units");
    }
    context->say(fmt::format("Part: {}, {} triangles", sides, result.triangles().size()));
    placed = result;
  }
};
SLICEGRAPH_NODE(Place);

}  // namespace
}  // namespace slicegraph
