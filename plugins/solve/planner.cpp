// The nodes of parts/plan, which turn all that the user asks for into one plan.
#include "file_times.hpp"
#include "solve/policy/other_solvers.hpp"
#include "solve/policy/yardstick.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct Trials : Adapter {
  static constexpr About about{
      "solve.trials", "An open list that stands for whichever plans a solver will try out."};

  struct OpenList : OutputSlot {
    explicit OpenList(Node* node) {
      info = detail::port_of<Plan>("plans", "For 'each' of a node that times a plan's file.");
      info.type.insert(0, ItemList::type_prefix);
      node->output_slots.push_back(this);
    }
  } plans{this};

  void run() override { plans.value = std::make_shared<ItemList>(ItemList{.is_open = true}); }
};
SLICEGRAPH_NODE(Trials);

struct MakeGoal : Adapter {
  static constexpr About about{"solve.goal",
                               "What a plan must achieve: a count, an error, a time, a tolerance "
                               "or a quality."};

  Input<SliceCost> cost{this, "cost", "What the plan minimises."};
  Input<SliceCost> metric{this, "metric", "What max_error bounds, if not the cost.",
                          Need::optional};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes, for max_time.",
                        Need::optional};
  Input<SliceCost> surface{this, "surface",
                           "The surface error that a quality bounds, from metric.wasserfall.",
                           Need::optional};
  Input<Plan> given{this, "given", "A given plan. Goals that are only defaults give way to it.",
                    Need::optional};
  Input<Limits> limits{this, "limits", "The limits, for uniform layers that set a budget.",
                       Need::optional};
  Input<Plan> before{this, "before",
                     "The layers that the part has so far, which stand in for uniform ones.",
                     Need::optional};
  FileTimesInput file_times{this};
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};
  Param<std::optional<double>> max_error{this, "max_error", max_error_help, a_number(non_negative)};
  Param<std::optional<double>> max_time{this, "max_time", max_time_help, a_duration(positive)};
  Param<std::optional<double>> same_time_as{
      this, "same_time_as",
      "Take the least error in the time that uniform layers of this thickness take.",
      a_length(positive)};
  Param<std::optional<double>> same_error_as{
      this, "same_error_as",
      "Take the least time for the error that uniform layers of this thickness have.",
      a_length(positive)};
  Param<bool> only_if_better{
      this,
      "only_if_better",
      "Keep the layers of same_time_as or same_error_as, unless a plan beats them by 5%.",
      {.fallback = "false"}};
  Param<std::optional<Amount>> tolerance{this, "tolerance", tolerance_help, a_number(positive)};
  Param<std::optional<double>> quality{
      this, "quality",
      "A quality from 0, the finest, to 1, the fastest. It bounds the surface error.",
      a_number(a_share)};
  Param<bool> allow_excess{this, "allow_excess", allow_excess_help, {.fallback = "false"}};
  Param<std::optional<double>> layer{
      this, "layer", "One uniform thickness, to use instead of solving.", a_length(positive)};
  Output<Goal> goal{this, "goal", "What the plan must achieve, with the costs that tell."};

  void check() override {
    drop_outranked_defaults();
    at_most_one({&layers, &max_error, &max_time, &same_time_as, &same_error_as});
    for (const auto* like : {&same_time_as, &same_error_as}) {
      if (like->is_set() && (!time || !limits))
        reject(*like, like->info.name + " needs the inputs 'time' and 'limits'");
    }
    if (!same_time_as.is_set() && !same_error_as.is_set())
      ignore(only_if_better, "there is no same_time_as or same_error_as");
    if (max_time.is_set() && !time) reject(max_time, "max_time needs the input 'time'");
    if (quality.is_set() && !surface) reject(quality, "quality needs the input 'surface'");
    if (!tolerance.is_set() && (is_picked() || given || layer.is_set()))
      ignore(allow_excess, "there is no tolerance to exceed");
  }

  void run() override {
    if (quality.is_set() && !surface->info().tolerance)
      throw BadInput("the cost '{}' has no tolerance for the quality", surface->info().name);
    const Goal stated{
        .cost = cost.shared(),
        .metric = metric ? metric.shared() : cost.shared(),
        .time = time.shared(),
        .surface = quality.is_set() ? surface.shared() : nullptr,
        .whole_time = file_times ? nullptr : as_whole_plan_time(time.shared()),
        .layers = *layers,
        .max_error = *max_error,
        .max_time = *max_time,
        .only_if_better = *only_if_better,
        .tolerance =
            tolerance.is_set() ? std::optional(in_unit_of(*cost, tolerance)) : std::nullopt,
        .quality = *quality,
        .allow_excess =
            *allow_excess && (!tolerance.is_set() || allow_excess.origin() >= tolerance.origin())};
    doubt_tolerance();
    const LikeUniform like{*same_time_as, *same_error_as, before.get(),
                           same_error_as.is_set() || same_time_as.origin() != Origin::fallback};
    goal = limits ? with_yardstick(stated, like, *limits, file_times.stopwatch(stated)) : stated;
  }

 private:
  [[nodiscard]] bool is_picked() const {
    return layers.is_set() || max_error.is_set() || max_time.is_set() || same_time_as.is_set() ||
           same_error_as.is_set();
  }

  /// No layer misses the surface by much more than its thickness.
  void doubt_tolerance() const {
    if (!tolerance.is_set() || !limits || cost->info().unit != "mm") return;
    const ParamValue::Item& given_as = tolerance.value.items.front();
    if (given_as.has_unit || given_as.number <= 10 * limits->height(limits->thickest())) return;
    context->warn(fmt::format(
        "tolerance={0} is {0} mm, which bounds nothing; for micrometres write tolerance={0}um",
        given_as.text));
  }

  /// A pipeline's default goal gives way to one that its user states.
  void drop_outranked_defaults() {
    const std::vector<ParamSlot*> goals{&layers,        &max_error, &max_time, &same_time_as,
                                        &same_error_as, &tolerance, &quality};
    const auto is_stated = [](const ParamSlot* param) {
      return !param->value.items.empty() && param->value.origin != Origin::fallback;
    };
    if (!given && !layer.is_set() && std::ranges::none_of(goals, is_stated)) return;
    for (ParamSlot* param : goals) {
      if (!is_stated(param)) param->value.items.clear();
    }
  }
};
SLICEGRAPH_NODE(MakeGoal);

struct GoalReader {
  Node* node;
  Input<Goal> goal{node, "goal", "What the plan must achieve, from solve.goal."};
  Input<Limits> limits{node, "limits", "What a plan must hold."};
};

struct Best : PlanNode {
  static constexpr About about{
      "solve.best", "The optimal plan for a goal: the fewest layers or the least error."};

  GoalReader in{this};
  Input<PlanFamily> family{this, "family", "The plans for the goal's cost, if they are at hand.",
                           Need::optional};
  FileTimesInput file_times{this};
  Param<std::string> method{this, "method",
                            "The optimal solver. One that is only a default gives way to the goal.",
                            one_of({"solve.least_error", "solve.fewest_layers"})};
  Param<std::optional<double>> cut_at_changes{this, "cut_at_changes", cut_at_changes_help,
                                              a_number(positive)};

  void run() override {
    const PlanRequest request{
        .goal = *in.goal,
        .method = *method == "solve.least_error" ? Method::least_error : Method::fewest_layers,
        .insists_on_method = method.origin() != Origin::fallback,
        .own_tolerance_yields = true,
        .cut_at_changes = *cut_at_changes,
        .family = family.get()};
    if (cut_at_changes.is_set() && request.method_in_use() == Method::least_error)
      context->warn("cut_at_changes has no effect: it works only for the fewest layers");
    deliver(best_plan_in_file(request, *in.limits, file_times.stopwatch(*in.goal), progress()));
  }
};
SLICEGRAPH_NODE(Best);

struct MakeTask : Adapter {
  static constexpr About about{"solve.task",
                               "Puts a goal into a cost and limits, which any solver can take."};

  GoalReader in{this};
  Output<SliceCost> cost{this, "cost", "The goal's cost, with its tolerance and its quality."};
  Output<Limits> limits{this, "limits", "The limits, less the defaults that clash with the goal."};

  void run() override {
    Task task = task_for(*in.goal, *in.limits);
    cost = std::move(task.cost);
    limits = std::move(task.limits);
  }
};
SLICEGRAPH_NODE(MakeTask);

struct Hold : PlanNode {
  static constexpr About about{"solve.hold",
                               "Stops the run unless a plan holds its limits and meets a goal."};

  GoalReader in{this};
  Input<Plan> candidate{this, "plan", "A given plan, or any solver's."};
  FileTimesInput file_times{this};

  void run() override {
    Plan result;
    try {
      result = held_to(timed_for(*in.goal, *candidate, file_times.stopwatch(*in.goal)), *in.limits,
                       *candidate);
    } catch (const Infeasible& clash) {
      throw infeasible("{}; it comes from {}", clash.what(), candidate.source());
    }
    warn_anew(describe_excess(result, *in.goal));
    if (in.limits->steady > 0 && !heeds_steady(result))
      context->warn(fmt::format("steady has no effect on the {} plan", result.method));
    plan = std::move(result);
  }
};
SLICEGRAPH_NODE(Hold);

struct Yardstick : Adapter {
  static constexpr About about{"solve.yardstick",
                               "Uniform layers to compare a plan with, in time and in error."};

  Input<Plan> plan{this, "plan", "The plan, with its times."};
  Input<Goal> goal{this, "goal", "What the plan was made for, from solve.goal."};
  Inputs<SliceCost> costs{this, "costs", "Errors to compare, beside the goal's own.",
                          Need::optional};
  Param<std::optional<double>> uniform_layer{
      this, "uniform_layer",
      "The thickness of the uniform layers that the plan is compared with; by default that of "
      "same_time_as or same_error_as, or a round one, such as 0.2.",
      a_length(positive)};
  Output<Plan> uniform{this, "uniform", "The uniform layers, with their errors and their time."};

  void run() override { uniform = yardstick_for(*plan, *goal, *uniform_layer, costs.values()); }
};
SLICEGRAPH_NODE(Yardstick);

}  // namespace
}  // namespace slicegraph
