#pragma once
#include <optional>

#include "framework/pipeline/expand.hpp"

namespace slicegraph {

/// An experiment file: which runs to make, and what to plot.
struct Experiment {
  struct Value {
    std::string shown;  ///< As it was written.
    std::string text;   ///< As a run in the experiment's folder takes it.
    std::string place;
    std::string label;  ///< What tables and plots call it instead, if anything.

    [[nodiscard]] const std::string& name() const { return label.empty() ? shown : label; }
  };
  /// By name. `pipeline` and `case` are among them, though no pipeline's parameters.
  using Settings = std::map<std::string, Value>;

  struct Plot {
    std::string x;
    std::vector<std::string> y;
    std::vector<std::string> series;  ///< A line for each combination of these.
    std::string each;                 ///< A chart for each value of this.
    std::string title;  ///< These three are made from the columns' names if they are empty.
    std::string x_title;
    std::string y_title;
    bool log_x = false;
    bool log_y = false;
    bool bars = false;  ///< Also if `x` is a number.
    std::string mean;   ///< A setting over whose values the figures are averaged.
  };

  /// A row for each combination of `rows`, and under each of `values` a column for each combination
  /// of `columns`.
  struct Table {
    std::string name;
    std::vector<std::string> rows;
    std::vector<std::string> columns;
    std::vector<std::string> values;
    int digits = 4;
    std::string mean;  ///< As for a plot.
  };

  std::filesystem::path path;  ///< Absolute.
  std::string about;
  Settings fixed;
  /// A run takes one alternative from each axis. The last axis changes fastest.
  std::vector<std::vector<Settings>> axes;
  std::vector<std::string> names;  ///< Of all settings, those that vary first.
  std::size_t varied = 0;          ///< How many of them do.
  /// For some axes, the alternative that the others are compared with.
  std::map<std::size_t, std::size_t> baseline;
  std::optional<double> time_limit;
  std::vector<Plot> plots;
  std::vector<Table> tables;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Settings settings_of(std::size_t run) const;
  /// The run that differs from this one only in taking these alternatives of these axes.
  [[nodiscard]] std::size_t neighbour(std::size_t run,
                                      const std::map<std::size_t, std::size_t>& choices) const;
  /// The axis that sets a name; the count of axes if none does.
  [[nodiscard]] std::size_t axis_of(const std::string& name) const;
};

[[nodiscard]] Request request_for(const Experiment::Settings& settings);

/// A short name that depends on nothing but what is asked, so that a run keeps its folder when
/// others are added.
[[nodiscard]] std::string id_for(const Experiment::Settings& settings);

/// Reads a file, or one of the experiments in `shipped` by its name. `given` values, from the
/// command line, replace the file's. The file's folder becomes the working directory, since its
/// paths are relative to that.
/// @throws InvalidPipeline
[[nodiscard]] Experiment open_experiment(const std::string& name, const Values& given,
                                         const std::filesystem::path& shipped);

}  // namespace slicegraph
