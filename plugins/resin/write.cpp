#include "common/printer_input.hpp"
#include "common/writer.hpp"
#include "resin/formats.hpp"
#include "support/numbers.hpp"
#include "write/outcome.hpp"

namespace slicegraph {
namespace {

std::string next_step_for(const std::string& name, const std::string& format) {
  if (format == "png")
    return fmt::format("show the masks in {0}/ for the exposures in {0}.csv.", name);
  if (format == "uvj")
    return fmt::format("convert {}.uvj to your printer's format in UVtools.", name);
  return fmt::format("send {}.{} to your printer.", name, format);
}

struct WriteMasks : Adapter {
  static constexpr About about{"resin.write",
                               "Writes masks with their exposures as UVJ, SL1, GOO or PNGs."};

  Input<ScreenMasks> masks{this, "masks", "The masks, from resin.masks."};
  PrinterInput printer{this, Printer::Process::resin};
  Param<std::string> name{this, "name",
                          "The file's name without its extension, or the folder for PNGs.",
                          an_output("print")};

  Param<double> max_island{
      this, "max_island", "A larger island, in mm³, that cures with nothing to hold it is refused.",
      a_number(non_negative, "0.5")};
  Output<Plan> plan{this, "plan", "The plan, with the time that this file takes."};
  Output<Outcome> outcome{this, "outcome", "The next step, for solve.outcome."};

  void run() override {
    const std::string& format = printer->screen.format;
    outcome = Outcome{.next_step = next_step_for(*name, format)};
    if (context->is_trial()) {
      const Plan& untimed = masks->masks->plan();
      plan = with_times(untimed, layer_times(untimed, printer->resin));
      return;
    }
    ResinJob job(*masks, printer->resin, progress());
    if (!job.is_uniform() && !printer->screen.keeps_uneven_layers) {
      throw infeasible(
          "the plan has uneven layers, which most resin printers stretch; if yours keeps them, say "
          "keeps_uneven_layers=true");
    }
    if (format == "png") {
      const auto write = [&](int layer, const std::string& png) {
        context->write(layer_file(*name, layer, job.plan().layer_count(), "png"), png);
      };
      context->write(*name + ".csv", write_pngs(job, write));
    } else {
      const auto write = format == "uvj" ? write_uvj : format == "sl1" ? write_sl1 : write_goo;
      write(job, context->path_for(*name + "." + format));
    }
    job.require_no_island_above(*max_island);
    warn_all(cautions_for(job, format));
    if (format == "uvj" && !job.is_uniform()) {
      context->say(
          "In UVtools, convert only to CTB: SL1, GOO, Anycubic and other formats lose the uneven "
          "heights, "
          "which stretches the part. Editing the exposure there overwrites ours.");
    }
    warn_all(job.warnings());
    context->say(fmt::format("Resin: {} ml", show(job.volume() / 1000, 4)));
    warn_if_over_budget(*context, job.plan(), job.seconds());
    plan = with_times(job.plan(), job.seconds());
  }
};
SLICEGRAPH_NODE(WriteMasks);

}  // namespace
}  // namespace slicegraph
