#include "common/adapter.hpp"
#include "orient/directions.hpp"
#include "orient/prepare.hpp"
#include "orient/rank.hpp"
#include "orient/trial.hpp"
#include "slicegraph/list.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Directions : Adapter {
  static constexpr About about{
      "orient.directions", "The build directions to try, and a part made ready for many turns."};

  Input<Mesh> mesh{this, "mesh", "The part, at its final size."};
  Param<int> count{this, "directions",
                   "How many to spread over the sphere, beside its axes and faces.",
                   a_number({.least = 0, .most = 100'000}, "1000")};
  ListOutput<Direction> directions{this, "directions", "In the file's own axes."};
  Output<Mesh> prepared{this, "mesh", "The part in those axes."};
  Output<Direction> ordinary{this, "ordinary", "One that is unlikely to be special."};

  void run() override {
    Mesh ready = prepare_for_turning(*mesh);
    directions = directions_to_try(ready, *count);
    ordinary = ordinary_direction(ready);
    prepared = std::move(ready);
  }
};
SLICEGRAPH_NODE(Directions);

struct Turn : Adapter {
  static constexpr About about{"orient.turn",
                               "Sets a part on the bed with a direction up, without copying it."};

  Input<Mesh> mesh{this, "mesh", "From orient.directions."};
  Input<Direction> direction{this, "direction", "The build direction."};
  Param<std::vector<double>> build_volume{
      this, "build_volume", "The machine's width, depth and, if it is limited, height.",
      a_length(positive)};
  Output<Mesh> turned{this, "mesh", "The placed part."};

  void run() override { turned = stood_up(*mesh, direction->up, *build_volume); }
};
SLICEGRAPH_NODE(Turn);

struct Assess : Adapter {
  static constexpr About about{"orient.assess",
                               "A pose's layers, error, overhangs and contact with the bed."};

  Input<Mesh> mesh{this, "mesh", "From orient.turn."};
  Input<Plan> plan{this, "plan", "Its plan."};
  Param<double> overhang_angle{this, "overhang_angle",
                               "Faces that lean out more need support; degrees from the vertical.",
                               a_number({.least = 0, .most = 90}, "45")};
  Output<Trial> trial{this, "trial", "Those figures."};

  void run() override { trial = assess(*mesh, *plan, *overhang_angle); }
};
SLICEGRAPH_NODE(Assess);

struct Rank : Adapter {
  static constexpr About about{"orient.rank",
                               "Scores poses, and finds the best that differ from each other."};

  Input<Mesh> mesh{this, "mesh", "From orient.directions."};
  ListInput<Direction> directions{this, "directions", "Those that were tried."};
  ListInput<Trial> trials{this, "trials", "One for each."};
  Input<Poses> earlier{this, "earlier", "Poses to rank along with these.", Need::optional};
  Param<double> alpha{this, "alpha",
                      "The weight of the layer count, against the rest for the error.",
                      a_number(a_share, "0.5")};
  Param<double> printability{this, "printability",
                             "The weight of overhangs and of contact with the bed; 0 ignores them.",
                             a_number(non_negative, "1")};
  Param<std::optional<std::string>> objective{this, "objective",
                                              "A formula to minimise instead, of layers, error, "
                                              "height, overhang, support, contact, x, y and z."};
  Param<int> count{this, "count", "How many best poses to find.",
                   a_number({.least = 1, .most = 20}, "3")};
  Output<Poses> poses{this, "poses", "All of them."};

  void check() override {
    blame(objective, [&] { slicegraph::check({*alpha, *printability, *objective}); });
  }
  void run() override {
    if (trials.size() != directions.size())
      throw BadInput("there must be one trial for each direction");
    Poses result = earlier ? *earlier : Poses{*mesh};
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const ItemList::Item& item = trials.items()[i];
      result.all.push_back({*directions[i], item.value ? std::optional(*trials[i]) : std::nullopt,
                            0, item.failed_node, item.failure});
    }
    rank(result, {*alpha, *printability, *objective}, *count);
    poses = std::move(result);
  }
};
SLICEGRAPH_NODE(Rank);

struct Around : Adapter {
  static constexpr About about{"orient.around",
                               "Further directions to try, around the best poses."};

  Input<Poses> poses{this, "poses", "Those so far."};
  Param<double> reach{this, "reach",
                      "How far out, as a share of the distance between the even directions.",
                      a_number({.least = 0, .most = 2, .excludes_least = true}, "0.5")};
  ListOutput<Direction> directions{this, "directions", "Eight around each."};

  void run() override { directions = directions_around(*poses, *reach); }
};
SLICEGRAPH_NODE(Around);

struct Best : Adapter {
  static constexpr About about{"orient.best", "The best direction, with a summary of the search."};

  Input<Poses> poses{this, "poses", "All that were tried."};
  Output<Direction> direction{this, "direction", "That of the best."};

  void run() override {
    const auto out =
        std::ranges::count_if(poses->all, [](const Poses::Pose& pose) { return !pose.trial; });
    context->say(fmt::format("Best of {} directions{}:", poses->all.size(),
                             out > 0 ? fmt::format(", of which {} are ruled out", out) : ""));
    for (const std::size_t index : poses->best) {
      const Poses::Pose& pose = poses->all[index];
      const Vec3& up = pose.direction.up;
      context->say(fmt::format(
          "  up={},{},{}: score {:.4f}, {} layers, {} mm² overhang, {} mm² on the bed",
          decimals(up.x, 6), decimals(up.y, 6), decimals(up.z, 6), pose.score, pose.trial->layers,
          decimals(pose.trial->overhang_area, 0), decimals(pose.trial->contact_area, 0)));
    }
    direction = Direction(poses->all[poses->best.front()].direction);
  }
};
SLICEGRAPH_NODE(Best);

}  // namespace
}  // namespace slicegraph
