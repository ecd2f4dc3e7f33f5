#pragma once
#include "common/writer.hpp"
#include "data/plan_check.hpp"
#include "support/text.hpp"
#include "write/drawings.hpp"

namespace slicegraph {

inline constexpr const char* layers_help = "The contours of the layers.";

/// Writes a file for each layer or board.
struct DrawingWriter : Adapter {
  explicit DrawingWriter(const char* name)
      : folder{this,
               "folder",
               "The folder for the drawings, in the output folder.",
               {.fallback = name}} {}
  Param<std::string> folder;
};

struct ColourWriter : DrawingWriter {
  using DrawingWriter::DrawingWriter;
  Param<std::string> cut_colour{
      this, "cut_colour", "The colour of cuts in SVG.", {.fallback = "#ff0000"}};
  Param<std::string> mark_colour{
      this, "mark_colour", "The colour of scored lines in SVG.", {.fallback = "#0000ff"}};

  void check() override {
    for (const Param<std::string>* colour : {&cut_colour, &mark_colour}) {
      if (!is_colour(**colour))
        reject(*colour, "a colour is a name or such as #ff0000, not " + in_quotes(**colour));
    }
  }
  [[nodiscard]] LineColours colours() const { return {*cut_colour, *mark_colour}; }
};

template <class Format>
void write_each_layer(const DrawingWriter& node, const Layers& layers, std::string_view extension,
                      Format format) {
  require_valid(layers.plan);
  const Rect page = page_for(layers);
  const int count = layers.plan.layer_count();
  for (int layer = 0; layer < count; ++layer) {
    node.context->write(layer_file(*node.folder, layer, count, extension),
                        format(Drawing{page, {}, layers.regions[layer]}));
  }
}

}  // namespace slicegraph
