#include "support/program.hpp"
#include "common/own_metric.hpp"
#include "metric/face_exchange.hpp"

namespace slicegraph {
namespace {

struct DensityProgram : OwnMetric {
  static constexpr About about{"metric.program",
                               "An error per millimetre of thickness, from an outside program."};

  Param<std::string> name = error_name_of(this, "program");
  Param<std::vector<std::string>> program{
      this,
      "program",
      "The program and its arguments. It reads the faces, and prints a density for each.",
      {.type = ParamType::program, .required = true}};
  Param<std::optional<std::filesystem::path>> script{
      this, "script", "A file that is passed to the program as its last argument."};
  Param<std::string> exchange{this, "exchange", "The format of what the program reads and prints.",
                              one_of({"csv", "json"})};

  /// Other samples would not know the faces that the program's values belong to.
  [[nodiscard]] std::shared_ptr<const Surface> sampled() const override { return own_samples(); }

  void run() override {
    if (surface) context->say("metric.program reads the faces of the mesh, not the given samples");
    std::vector<std::string> words = *program;
    if (script.is_set()) words.push_back(absolute(**script));
    const ExchangeFormat format = *exchange == "csv" ? ExchangeFormat::csv : ExchangeFormat::json;
    const std::vector<double> densities = read_face_densities(
        output_of(words, faces_text(*mesh, format), [this] { context->progress(0); }), format,
        mesh->triangles().size(), "the output of " + words.front());
    set_cost_from(*name,
                  weighted(face_density([&](const Facet& facet) { return densities[facet.face]; }),
                           weights_for(density_unit())));
  }
};
SLICEGRAPH_NODE(DensityProgram);

}  // namespace
}  // namespace slicegraph
