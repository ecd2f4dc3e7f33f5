#include "common/own_metric.hpp"
#include "exchange/function_cost.hpp"
#include "exchange/subjects.hpp"
#include "function_params.hpp"
#include "metric/face_exchange.hpp"
#include "metric/face_maxima.hpp"

namespace slicegraph::python {
namespace {

struct PythonMetric : Calling<OwnMetric> {
  static constexpr About about{"python.metric",
                               "An error from a Python function of all faces, or of all slices."};
  PythonMetric() : Calling("metric") {}

  Param<std::string> kind{
      this, "kind",
      "For slices: a plan's total weights each extent by its thickness, and sums amounts.",
      one_of({"extent", "amount"})};

  void run() override {
    const std::size_t count = mesh->triangles().size();
    const Subject subject = [&, table = faces.of(*mesh)](const Message& question) -> Message {
      if (question.text == "csv") return {.text = faces_text(*mesh, ExchangeFormat::csv)};
      return answer_about_faces(*mesh, table, question.text);
    };
    const Message reply = call_as("metric", subject);
    if (reply.verb == "thickness") {
      warn_if_given({&layer_error, &kind}, "faces and a thickness");
      const Listener heard = listener();
      return set_cost_from(error_name(), function_errors(function(), *mesh, subject, heard));
    }
    if (reply.verb == "slices") return set_cost_of_slices();
    if (reply.verb == "faces") {
      if (!reply.text.empty()) context->warn(reply.text);
      return set_cost_of_faces(reply.arrays.at(0));
    }
    set_cost_of_faces(read_face_densities(reply.text, ExchangeFormat::csv, count,
                                          "the output of " + function().source().describe()));
  }

 private:
  /// Its values are for the faces of the mesh, so samples of a volume do not serve.
  [[nodiscard]] std::shared_ptr<const Surface> sampled() const override { return own_samples(); }

  /// A plan has one measure of each name, so a function must not take that of a built-in metric.
  [[nodiscard]] std::string error_name() const {
    constexpr std::array built_in{"cusp",           "formula",   "pandey", "profile",
                                  "program",        "time",      "volume", "volume_deviation",
                                  "area_deviation", "roughness", "chosen", "topology",
                                  "combined",       "wasserfall"};
    const std::string own = function().source().name();
    return std::ranges::count(built_in, own) > 0 ? "own_" + own : own;
  }

  void warn_if_given(std::initializer_list<const ParamSlot*> params, std::string_view takes) const {
    for (const ParamSlot* param : params) {
      if (param->value.origin != Origin::given) continue;
      context->warn(fmt::format("{} has no effect on {}, which takes {}", param->info.name,
                                function().source().describe(), takes));
    }
  }

  void set_cost_of_faces(const Numbers& densities) {
    warn_if_given({&kind}, "faces");
    require_errors(function().source(), densities, mesh->triangles().size(),
                   [](std::size_t face) { return fmt::format("the face at index {}", face); });
    if (faces.table && !weights && *reduce == "max" && *sampling == "triangles")
      return set_cost(error_name(), density_unit(), face_maxima(*mesh, *limits, densities));
    set_cost_from(error_name(),
                  weighted(face_density([&](const Facet& facet) { return densities[facet.face]; }),
                           weights_for(density_unit())));
  }

  void set_cost_of_slices() {
    warn_if_given({&reduce, &layer_error}, "slices");
    const CostInfo info{error_name(), unit_or("mm"),
                        *kind == "amount" ? CostInfo::Kind::amount : CostInfo::Kind::extent};
    cost = function_cost(function(), *mesh, limits_for_part(), weighted(info, weights.get()),
                         step_weights(*sampled(), info.unit), listener());
  }
};
SLICEGRAPH_NODE(PythonMetric);

}  // namespace
}  // namespace slicegraph::python
