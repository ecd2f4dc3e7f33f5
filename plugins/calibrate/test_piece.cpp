#include "calibrate/test_piece.hpp"
#include "common/writer.hpp"

namespace slicegraph {
namespace {

struct MakeTestPiece : Writer {
  static constexpr About about{
      "calibrate.test_piece",
      "A part with patches at many angles, its plan, and a blank table for them."};
  MakeTestPiece() : Writer("blank.csv") {}

  Input<Limits> limits{this, "limits", "The thicknesses that the machine can build."};
  Param<double> band{this, "band", "The height that each thickness gets. The piece grows with it.",
                     a_length({.least = 0.5, .most = 500}, "4")};
  Output<Mesh> mesh{this, "mesh", "The piece, on the bed."};
  Output<Plan> plan{this, "plan", "Its layers."};

  void run() override {
    TestPiece piece = test_piece(*limits, *band);
    context->write(*file, piece.blank_table);
    mesh = std::move(piece.mesh);
    plan = std::move(piece.plan);
  }
};
SLICEGRAPH_NODE(MakeTestPiece);

}  // namespace
}  // namespace slicegraph
