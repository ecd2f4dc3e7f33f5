#include "common/adapter.hpp"
#include "orient/pose_section.hpp"

namespace slicegraph {
namespace {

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
