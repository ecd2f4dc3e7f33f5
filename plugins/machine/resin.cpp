#include "printer_node.hpp"
#include "resin_params.hpp"

namespace slicegraph {
namespace {

struct Resin : PrinterNode {
  static constexpr About about{"machine.resin", "A resin printer with a screen."};

  ExposureParams light{this};
  Param<double> lift_height{this, "lift_height", "How far the part is lifted to peel.",
                            a_length({0, 1000, true}, "5")};
  Param<std::vector<int>> resolution{this,
                                     "resolution",
                                     "The screen's pixels along its width and its depth.",
                                     {.range = {.least = 1, .most = 65535}}};
  Param<bool> mirror_x{
      this, "mirror_x", "Mirror the pictures from left to right.", {.fallback = "true"}};
  Param<bool> mirror_y{
      this, "mirror_y", "Mirror the pictures from top to bottom.", {.fallback = "false"}};
  Param<bool> portrait{this,
                       "portrait",
                       "Turn the pictures upright before mirroring, as the SL1 has them.",
                       {.fallback = "false"}};
  Param<std::optional<int>> antialias{
      this, "antialias", "Rays along each side of a pixel; 1 gives no greys. By default 2 to 4.",
      a_number({.least = 1, .most = 8})};
  Param<std::string> format{this, "format",
                            "The printer's kind of file. SL1 holds only uniform layers.",
                            one_of({"uvj", "sl1", "goo", "png"})};
  Param<bool> keeps_uneven_layers{
      this,
      "keeps_uneven_layers",
      "Whether the printer, and any converter on the way, heeds each layer's own height.",
      {.fallback = "false"}};

  void describe(Printer& result) override {
    require_process(result, Printer::Process::resin);
    light.check();
    for (const Param<double>* time : {&light.lift_time, &light.return_time}) {
      if (**time < 0.001)
        reject(*time, time->info.name + " gives the printer a speed, so it must be at least 1ms");
      at_most_a_day(*time);
    }
    at_most_a_day(light.exposure);
    at_most_a_day(light.bottom_exposure);
    const std::vector<int> pixels = resolution.is_set() ? *resolution : std::vector{0, 0};
    if (pixels.size() != 2) reject(resolution, "resolution takes two numbers, such as 2560,1440");

    result.resin = light.printer();
    result.resin.height = result.build_volume.size() == 3 ? result.height() : 0;
    result.resin.lift_height = *lift_height;
    result.screen = {{pixels[0], pixels[1]}, *mirror_x, *mirror_y, *portrait, *antialias, *format,
                     *keeps_uneven_layers};
    result.layers.is_uniform = *format == "sl1" || !*keeps_uneven_layers;
  }
};
SLICEGRAPH_NODE(Resin);

}  // namespace
}  // namespace slicegraph
