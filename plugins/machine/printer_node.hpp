#pragma once

#include "common/correction_params.hpp"
#include "common/limit_params.hpp"
#include "common/yardstick_params.hpp"
#include "data/printer_settings.hpp"
#include "geometry/polygons.hpp"
#include "machine/printer.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "table_params.hpp"

namespace slicegraph {

/// The base of the nodes that describe a machine. The command line wins over a project, that over a
/// machine's file, and that over defaults.
struct PrinterNode : Adapter {
  PrinterNode() { settles_values = true; }

  Input<PrinterSettings> project{this, "settings", "What a slicer's project says of its printer.",
                                 Need::optional};
  Param<std::optional<std::string>> process{
      this, "process",
      "How layers are made: filament, resin or laser; or a node that estimates their time."};
  Param<std::vector<double>> build_volume{
      this, "build_volume", "The machine's width, depth and, if it is limited, height.",
      a_length({0, farthest_on_grid, true})};
  RangeParams range{this, "0.2"};
  YardstickParams yardstick{this};
  Param<double> outline_offset = outline_offset_of(this);
  Param<double> time_factor = time_factor_of(this);
  Output<Printer> printer{this, "printer", "The machine and its settings."};

  void check() final {
    Printer result = described();
    if (!project) printer = std::move(result);
  }

  void run() final {
    if (project) take_project();
    printer = described();
  }

 protected:
  /// Checks the parameters of its kind, settles those that follow from others, and adds them all.
  virtual void describe(Printer& result) = 0;

  /// The process that the user or the machine names, unless that is someone's estimate of the time.
  [[nodiscard]] std::optional<Printer::Process> named_process() const {
    for (const auto each :
         {Printer::Process::filament, Printer::Process::resin, Printer::Process::laser}) {
      if (equal_ignoring_case((*process).value_or(""), name_of(each))) return each;
    }
    return std::nullopt;
  }

  void require_process(Printer& result, Printer::Process own) const {
    blame(process, [&] { Printer{.process = named_process().value_or(own)}.require(own); });
    result.process = own;
  }

  /// Such a value is as weak as a default.
  static void derive(ParamSlot& param, double value, std::string source) {
    settle(param, {{.text = show(value), .number = value}}, std::move(source));
    param.value.is_assumed = true;
  }

 private:
  Printer described() {
    if (const std::size_t sides = (*build_volume).size(); sides == 1 || sides > 3) {
      reject(build_volume, fmt::format("build_volume takes two or three lengths, not {}", sides));
    }
    Printer result{.build_volume = *build_volume};
    describe(result);
    result.outline_offset = *outline_offset;
    result.filament.time_factor = result.resin.time_factor = result.laser.time_factor =
        *time_factor;
    const bool has_nozzle =
        result.process == Printer::Process::filament && !result.serves_only_plans;
    for (auto* thickness : {&yardstick.same_time_as, &yardstick.same_error_as})
      make_room_for(*thickness, has_nozzle ? result.paths.nozzle : forbidden);
    const bool is_uniform = result.layers.is_uniform;
    result.layers = *range;
    result.layers.is_uniform = is_uniform;
    if (const PrinterSettings* settings = project.get()) {
      if (settings->places_objects) result.fit = Printer::Fit::any;
      result.is_timed_by_project = settings->has_own_estimate && process.origin() != Origin::given;
    }
    return result;
  }

  /// A range that is only a default gives way to the uniform layers that set a budget, up to
  /// `most`.
  void make_room_for(Param<std::optional<double>>& thickness, double most) {
    const LayerRange now = *range;
    if (thickness.is_set() && thickness.origin() == Origin::given && **thickness <= most) {
      if (**thickness < now.min_layer.value && now.min_layer.is_default())
        derive(range.min_layer, **thickness, thickness.info.name);
      if (**thickness > now.max_layer.value && now.max_layer.is_default())
        derive(range.max_layer, **thickness, thickness.info.name);
    }
    // So that the cache does not tell printers apart by a budget.
    thickness.value = {};
    ignore(thickness, "no plan is solved for it");
  }

  [[nodiscard]] std::vector<ParamValue::Item> items_in_project(const ParamSlot& param) const {
    if (const auto text = project->texts.find(param.info.name); text != project->texts.end())
      return {{.text = text->second}};
    std::vector<ParamValue::Item> items;
    if (const auto found = project->values.find(param.info.name); found != project->values.end()) {
      for (const double number : found->second) {
        items.push_back({.text = param.info.type != ParamType::flag ? show(number)
                                 : number != 0                      ? "true"
                                                                    : "false",
                         .number = number});
      }
    }
    return items;
  }

  void take_project() {
    std::vector<std::string> replaced;
    for (ParamSlot* param : param_slots) {
      std::vector<ParamValue::Item> items = items_in_project(*param);
      if (items.empty()) continue;
      ParamValue& value = param->value;
      const bool is_of_named_machine = value.origin == Origin::preset && !value.is_assumed;
      // A project has no Z step, but only one that suits its layers.
      if (param == &range.z_step && is_of_named_machine) continue;
      if (value.origin == Origin::given) {
        value.overridden = std::move(items);
        continue;
      }
      if (is_of_named_machine &&
          !std::ranges::equal(items, value.items, [&](const auto& a, const auto& b) {
            return param->info.type == ParamType::text ? a.text == b.text : a.number == b.number;
          }))
        replaced.push_back(param->info.name);
      value = {.origin = Origin::input, .overridden = std::move(value.items)};
      settle(*param, std::move(items), "the project");
    }
    if (!replaced.empty())
      context->warn("the project's settings win over the machine's " + list_some(replaced));
  }
};

struct LaserParams {
  Node* node;
  Param<Table<double>> cut_speed{node,
                                 "cut_speed",
                                 "The speed in mm/s for each thickness; linear in between.",
                                 {.range = positive}};
  Param<double> sheet_time{node, "sheet_time", "The time to handle each cut layer.",
                           a_duration(non_negative, "30s")};

  [[nodiscard]] Printer::Laser laser() const {
    Polyline speeds;
    Adapter::blame(cut_speed, [&] { speeds = by_thickness(cut_speed); });
    return {speeds, *sheet_time};
  }
};

}  // namespace slicegraph
