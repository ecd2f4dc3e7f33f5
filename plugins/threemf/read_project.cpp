#include "plate_node.hpp"
#include "project/rules/print_job.hpp"

namespace slicegraph {
namespace {

struct ReadProjectOnce : Adapter {
  static constexpr About about{"threemf.read_project",
                               "Reads a slicer's project once, for the runs of all its plates."};

  Param<std::vector<std::filesystem::path>> path{this, "path", "The model.", {.required = true}};
  Param<bool> project_settings = project_settings_of(this);
  Output<Project> project{this, "project", "The project, if the model is one.", Need::optional};

  void run() override { project = project_to_print(*path, *project_settings); }
};
SLICEGRAPH_NODE(ReadProjectOnce);

}  // namespace
}  // namespace slicegraph
