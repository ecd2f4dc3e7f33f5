#include "common/face_table_input.hpp"
#include "common/metric_node.hpp"
#include "machine/printer.hpp"
#include "metric/volume_error.hpp"
#include "model/place.hpp"
#include "orient/directions.hpp"
#include "orient/pose_section.hpp"
#include "orient/prepare.hpp"
#include "orient/rank.hpp"
#include "orient/trial.hpp"
#include "orient/underside_probe.hpp"
#include "sample/mesh_columns.hpp"
#include "slicegraph/list.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

struct TableUser : Adapter {
  FaceTableInput faces{this};

  [[nodiscard]] std::shared_ptr<const FaceTable> table_of(const Mesh& part) const {
    return faces.table ? faces.of(part) : remembered_table(part);
  }
};

struct Directions : Adapter {
  static constexpr About about{
      "orient.directions", "The build directions to try, and a part made ready for many turns."};

  Input<Mesh> mesh{this, "mesh", "The part, at its final size."};
  Param<int> count{
      this, "directions",
      "How many directions to spread over the sphere, beside the part's axes and faces.",
      a_number({.least = 0, .most = 100'000}, "1000")};
  ListOutput<Direction> directions{this, "directions",
                                   "The directions to try, in the model file's own axes."};
  Output<Mesh> prepared{this, "mesh", "The part in its file's own axes."};
  Output<Direction> ordinary{this, "ordinary", "A direction that is unlikely to be special."};
  Output<FaceTable> face_table{
      this, "face_table", "The part's hull and its faces in patches, which make each pose quick."};

  void run() override {
    FaceTable table;
    parallel_in_order(2, [&](std::size_t task) {
      if (task == 0) table = table_for_turning(*mesh);
      // It is remembered. Made later, it would keep every thread but one waiting.
      if (task == 1) std::ignore = UndersideProbe::of(*mesh);
    });
    if (mesh->bodies().size() > 1 && separate_objects(*mesh).size() > 1)
      context->warn(mesh->name() +
                    " has several objects, which are turned as one here; up=auto in another "
                    "pipeline gives each its own pose");
    directions = directions_to_try(*mesh, table, *count);
    ordinary = ordinary_direction(table);
    prepared = in_own_axes(*mesh, table);
    face_table = std::move(table);
  }
};
SLICEGRAPH_NODE(Directions);

struct Turn : TableUser {
  static constexpr About about{"orient.turn",
                               "Sets a part on the bed with a direction up, without copying it."};

  Input<Mesh> mesh{this, "mesh", "The part in its file's own axes, from orient.directions."};
  Input<Direction> direction{this, "direction", "The build direction."};
  Input<Printer> printer{this, "printer", "The machine that the part must fit.", Need::optional};
  Output<Mesh> turned{this, "mesh", "The placed part."};

  void run() override {
    turned = turned_onto_bed(*mesh, *table_of(*mesh), direction->up,
                             printer ? printer->build_volume : std::vector<double>());
  }
};
SLICEGRAPH_NODE(Turn);

struct Assess : TableUser {
  static constexpr About about{"orient.assess",
                               "A pose's layers, error, overhangs and contact with the bed."};

  Input<Mesh> mesh{this, "mesh", "The part in one pose, on the bed."};
  Input<Plan> plan{this, "plan", "The plan for that pose of the part."};
  Param<double> overhang_angle{this, "overhang_angle",
                               "Faces that lean out more need support; degrees from the vertical.",
                               a_number({.least = 0, .most = 90}, "45")};
  Output<Trial> trial{this, "trial",
                      "The pose's layers, error, overhangs and contact with the bed."};

  void run() override { trial = assess(*mesh, *table_of(*mesh), *plan, *overhang_angle); }
};
SLICEGRAPH_NODE(Assess);

struct VolumeEstimate : MetricNode {
  static constexpr About about{
      "orient.volume_estimate",
      "The volume error from a pose's triangles, without rays. It is too high at thin features."};

  Param<bool> estimates{
      this,
      "estimate_poses",
      "Whether to search by an estimate of volume_error, and use rays only for the best poses.",
      {.fallback = "true"}};

  void run() override {
    cost = *estimates ? estimated_volume_error(*mesh, *limits)
                      : volume_error(*mesh_columns(*mesh, limits->pixel), *limits,
                                     SliceOutline::best, progress());
  }
};
SLICEGRAPH_NODE(VolumeEstimate);

struct ObjectiveParams {
  Node* node;
  Param<double> alpha{node, "alpha",
                      "The weight of the layer count, against the rest for the error.",
                      for_all(a_number(a_share, "0.5"))};
  Param<double> printability{node, "printability",
                             "The weight of overhangs and of contact with the bed; 0 ignores them.",
                             for_all(a_number(non_negative, "1"))};
  Param<std::optional<std::string>> formula{
      node, "objective",
      "A formula to minimise instead, of layers, error, "
      "time, height, overhang, bridge, support, contact, x, y and z."};

  PoseObjective operator*() const { return {*alpha, *printability, *formula}; }
};

Poses::Pose pose_of(const Direction& direction, const ListInput<Trial>& trials, std::size_t index) {
  const ItemList::Item& item = trials.items()[index];
  return {direction, item.value ? std::optional(*trials[index]) : std::nullopt, 0, item.failed_node,
          item.failure};
}

struct Rank : Adapter {
  static constexpr About about{"orient.rank",
                               "Scores poses, and finds the best that differ from each other."};

  Input<Mesh> mesh{this, "mesh", "The part in its file's own axes, from orient.directions."};
  ListInput<Direction> directions{this, "directions", "The directions that were tried."};
  ListInput<Trial> trials{this, "trials", "The trial of each direction."};
  Input<Poses> earlier{this, "earlier", "Earlier poses, to rank along with the new ones.",
                       Need::optional};
  ObjectiveParams objective{this};
  Param<int> count{this, "count", "How many best poses to find.",
                   a_number({.least = 1, .most = 20}, "3")};
  Output<Poses> poses{this, "poses", "All the poses, with their scores."};

  void check() override {
    blame(objective.formula, [&] { slicegraph::check(*objective); });
  }
  void run() override {
    if (trials.size() != directions.size())
      throw BadInput("there must be one trial for each direction");
    Poses result = earlier ? *earlier : Poses{*mesh};
    for (std::size_t i = 0; i < trials.size(); ++i)
      result.all.push_back(pose_of(*directions[i], trials, i));
    rank(result, *objective, *count);
    if (const auto warning = lack_of_trade(result, *objective); warning && !earlier)
      context->warn(*warning);
    poses = std::move(result);
  }
};
SLICEGRAPH_NODE(Rank);

struct Finalists : Adapter {
  static constexpr About about{
      "orient.finalists",
      "The directions of the best poses, to try them again if their errors are estimates."};

  Input<Poses> poses{this, "poses", "The poses that have been tried."};
  ListOutput<Direction> directions{this, "directions",
                                   "The directions of the best poses, best first."};

  Param<std::optional<std::string>> metric{this, "metric", "The metric's full name."};
  Param<bool> estimates{this,
                        "estimate_poses",
                        "Whether the search has estimated the volume error.",
                        {.fallback = "true"}};

  void run() override {
    std::vector<Direction> best;
    for (const std::size_t index : poses->best) {
      if (*estimates && *metric == "metric.volume_error")
        best.push_back(poses->all[index].direction);
    }
    directions = std::move(best);
  }
};
SLICEGRAPH_NODE(Finalists);

struct Finish : Adapter {
  static constexpr About about{"orient.finish",
                               "Gives the best poses new trials, and orders them by those."};

  Input<Poses> earlier{this, "poses", "The poses that have been tried."};
  ListInput<Trial> trials{this, "trials", "A trial for each direction from orient.finalists."};
  ObjectiveParams objective{this};
  Output<Poses> poses{this, "poses", "All the poses, with their scores."};

  void run() override {
    poses = earlier.shared();
    if (trials.size() == 0) return;
    if (trials.size() != earlier->best.size())
      throw BadInput("there must be one trial for each of the best poses");
    Poses result = *earlier;
    for (std::size_t i = 0; i < trials.size(); ++i) {
      Poses::Pose& pose = result.all[result.best[i]];
      pose = pose_of(pose.direction, trials, i);
    }
    rank_best_again(result, *objective);
    poses = std::move(result);
  }
};
SLICEGRAPH_NODE(Finish);

struct Separate : Adapter {
  static constexpr About about{"orient.objects",
                               "A model's separate objects, to find a pose for each."};

  Input<Mesh> mesh{this, "mesh", "All the objects."};
  ListOutput<Mesh> objects{this, "objects", "Each, where it is."};

  void run() override {
    const std::vector<Mesh> all =
        mesh->bodies().size() > 1 ? separate_objects(*mesh) : std::vector<Mesh>();
    Table<Mesh> named;
    for (const Mesh& object : all)
      named.emplace_back(fmt::format("object{}", named.size() + 1), object);
    objects.report(all.size() > 1 ? std::move(named) : Table<Mesh>{{"", *mesh}});
  }
};
SLICEGRAPH_NODE(Separate);

struct Arrange : Adapter {
  static constexpr About about{"orient.arrange",
                               "Sets objects side by side on the bed, each in its own pose."};

  ListInput<Mesh> objects{this, "objects", "The objects, each turned."};
  Output<Mesh> plate{this, "mesh", "All of them, in rows."};

  void run() override {
    std::vector<Mesh> all;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      const ItemList::Item& item = objects.items()[i];
      if (!item.value)
        throw infeasible("{}{}", item.name.empty() ? "" : item.name + ": ", item.failure);
      all.push_back(*objects[i]);
    }
    plate = all.size() == 1 ? std::move(all.front()) : set_on_bed(std::move(all));
  }
};
SLICEGRAPH_NODE(Arrange);

struct Around : TableUser {
  static constexpr About about{"orient.around",
                               "Further directions to try, around the best poses."};

  Input<Poses> poses{this, "poses", "The poses that have been tried so far."};
  Param<double> reach{
      this, "reach",
      "The radius of each ring, as a share of the distance between the even directions.",
      a_number({.least = 0, .most = 2, .excludes_least = true}, "0.5")};
  ListOutput<Direction> directions{this, "directions",
                                   "A ring of eight directions around each of the best poses."};

  void run() override { directions = directions_around(*poses, *table_of(poses->mesh), *reach); }
};
SLICEGRAPH_NODE(Around);

struct Best : Adapter {
  static constexpr About about{"orient.best", "The best direction, with a summary of the search."};

  Input<Poses> poses{this, "poses", "All the poses that were tried."};
  Output<Direction> direction{this, "direction", "The direction of the best pose."};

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

struct Report : Adapter {
  static constexpr About about{
      "orient.report", "Draws the best poses and the score of every direction, for a report."};

  Input<Poses> poses{this, "poses", "The poses that a search has tried."};
  Output<Section> section{this, "section", "The section, for the input 'sections' of report.html."};

  void run() override { section = pose_section(*poses); }
};
SLICEGRAPH_NODE(Report);

}  // namespace
}  // namespace slicegraph
