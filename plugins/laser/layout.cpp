#include <map>

#include "common/adapter.hpp"
#include "common/printer_input.hpp"
#include "laser/layout.hpp"
#include "machine/corrections.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

struct Layout : Adapter {
  static constexpr About about{
      "laser.layout", "Numbers the pieces of a stack of sheets, and lays them out on boards."};

  Input<Layers> layers{this, "layers", "The contours of the layers."};
  Input<Mesh> mesh{this, "mesh", "The part, for its name.", Need::optional};
  PrinterInput printer{this, Printer::Process::laser};
  Param<double> gap{this, "gap", "The distance between pieces, and to the edge of the board.",
                    a_length(positive, "2")};
  Param<std::string> align{
      this, "align",
      "How to align pieces: score the next layer's outline on each, or cut holes for dowels.",
      one_of({"outline", "dowels", "both", "none"})};
  Param<double> dowel{this, "dowel", "The diameter of the dowels.", a_length(positive, "4")};
  Param<double> number_height{this, "number_height",
                              "The height of the engraved numbers; 0 for none.",
                              a_length(up_to_a_metre, "5")};
  Output<Boards> boards{this, "boards", "What to cut from each board."};

  void run() override {
    std::vector<std::string> warnings;
    const auto cut = compensated(layers.shared(), printer->outline_offset, warnings);
    std::vector<Piece> pieces = pieces_of(*cut);
    if (*align == "dowels" || *align == "both") add_dowels(pieces, *dowel, warnings);
    if (*align == "outline" || *align == "both") mark_next_outlines(pieces, *cut);
    if (*number_height > 0) mark_numbers(pieces, *cut, *number_height, warnings);
    Boards result = lay_out(
        pieces, layers->plan,
        {{printer->build_volume.at(0), printer->build_volume.at(1)}, printer->laser.kerf, *gap},
        mesh ? mesh->name() : "the part", warnings);
    warn_all(warnings);
    summarise(result);
    boards = std::move(result);
  }

 private:
  void summarise(const Boards& result) const {
    std::map<double, int> counts;
    for (const Boards::Board& board : result.boards) ++counts[board.thickness];
    std::vector<std::string> needs;
    needs.reserve(counts.size());
    for (const auto& [thickness, count] : counts)
      needs.push_back(fmt::format("{} of {} mm", count, show(thickness)));
    context->say(fmt::format("Boards for {} pieces: {}", result.pieces.size(), join(needs, ", ")));
  }
};
SLICEGRAPH_NODE(Layout);

}  // namespace
}  // namespace slicegraph
