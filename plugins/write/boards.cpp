#include "laser/boards.hpp"
#include "layer_writer.hpp"
#include "write/drawings.hpp"

namespace slicegraph {
namespace {

struct WriteBoards : ColourWriter {
  static constexpr About about{"write.boards", "Writes each board as SVG and DXF, and a cut list."};
  WriteBoards() : ColourWriter("sheets") {}
  Input<Boards> boards{this, "boards", "The pieces, laid out."};
  Param<std::string> file{this, "file", "The cut list's name.", an_output("cutlist.csv")};

  void run() override {
    for (const Boards::Board& board : boards->boards) {
      const std::string stem = *folder + "/" + board.name;
      context->write(stem + ".svg", svg_of(board.drawing, colours()));
      context->write(stem + ".dxf", dxf_of(board.drawing));
    }
    context->write(*file, cut_list_csv(*boards));
  }
};
SLICEGRAPH_NODE(WriteBoards);

}  // namespace
}  // namespace slicegraph
