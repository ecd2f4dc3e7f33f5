#include "common/weight_node.hpp"
#include "support/text.hpp"
#include "weight/face_weights.hpp"
#include "weight/saliency.hpp"
#include "weight/weights_file.hpp"

namespace slicegraph {
namespace {

struct Read : SaliencyNode {
  static constexpr About about{"weight.read", "Weights from files of any kind, or from saliency."};

  Param<std::vector<std::filesystem::path>> sources{
      this,
      "weights",
      "Where layers matter: saliency, regions and strokes in YAML, values in CSV or PLY, or a .vdb "
      "grid.",
      {.choices = {"saliency"}, .required = true}};
  Param<std::string> combine{this, "combine", combine_help, one_of({"product", "sum", "max"})};
  Param<std::optional<std::string>> grid{this, "weights_grid",
                                         "The grid's name in a .vdb file that has several."};

  void check() override {
    if (std::ranges::count(*sources, "saliency") == 0)
      ignore(least, "the weights have no saliency");
    if ((*sources).size() == 1) ignore(combine, "there is only one source of weights");
  }
  void run() override {
    // Saliency takes long, so the files are read, and refused, first.
    const auto paths = *sources;
    std::vector<WeightsPtr> parts;
    for (const auto& path : paths) {
      if (path != "saliency") parts.push_back(read(path));
    }
    if (parts.size() < paths.size()) parts.push_back(saliency_weights(part(), *least, progress()));
    deliver(combine_weights(std::move(parts), combination_named(*combine)));
  }

 private:
  [[nodiscard]] WeightsPtr read(const std::filesystem::path& path) const {
    const std::string extension = lower(path.extension().string());
    if (extension == ".vdb")
      return call<Weights>("vdb.weights", {{"path", path}, {"grid", (*grid).value_or("")}});
    if (extension == ".ply") return weights_from_ply(path, part());
    if (extension == ".csv" || extension == ".tsv" || extension == ".txt")
      return weights_from_csv(path, part());
    return read_weights_file(path, part().placement());
  }
};
SLICEGRAPH_NODE(Read);

}  // namespace
}  // namespace slicegraph
