#pragma once
#include "framework/sweep/agenda.hpp"

namespace slicegraph {

/// Starts the name of a figure that is divided by the baseline's.
inline constexpr std::string_view relative_prefix = "relative_";

/// A sweep's results, with a row for each run. Rows are read from their folders one at a time.
class ResultTable {
 public:
  struct Line {
    std::size_t number = 0;  ///< From 1.
    const SweepRun& run;
    Experiment::Settings settings;
    Row row;  ///< Its status is "missing" if the run has none.

    /// A setting, a figure, `run`, `seconds` or `work_s`; empty if this row has none.
    [[nodiscard]] std::string text(const std::string& column) const;
  };

  ResultTable(const Experiment& source, const Agenda& agenda, const SweepSettings& settings);

  using Visit = std::function<void(const Line&)>;
  void for_each(const Visit& visit) const;
  /// Lines with the means of the figures over all values of the setting `mean`, after the others if
  /// that is among the `shown`, and else in their place. Where any run went wrong, so has the mean.
  void for_each(const std::string& mean, const std::vector<std::string>& shown,
                const Visit& visit) const;

  /// These hold nothing that differs from one machine or attempt to the next.
  void write_csv(const std::filesystem::path& path) const;
  void write_json_lines(const std::filesystem::path& path) const;
  void write_times(const std::filesystem::path& path) const;

  /// "mm" or "s" for a setting that is a length or a time; otherwise empty.
  [[nodiscard]] std::string unit_of(const std::string& setting) const;

  /// "12 runs: 11 ok, 1 failed".
  [[nodiscard]] std::string tally() const;

  const Experiment& experiment;
  std::vector<std::string> figures;  ///< The columns.
  std::map<std::string, std::size_t> statuses;
  std::set<std::string> other_versions;  ///< Of slicegraph, that made some of the rows.

 private:
  [[nodiscard]] Row row_of(std::size_t run) const;
  /// With its figures relative to the baseline's.
  [[nodiscard]] Line line_of(std::size_t run) const;
  [[nodiscard]] Line mean_of(std::size_t first, std::size_t axis, const std::string& name) const;
  /// The settings that some run has as a number with a unit, such as 50um.
  [[nodiscard]] std::vector<std::string> settings_with_units() const;

  const Agenda& agenda_;
  const SweepSettings& settings_;
};

}  // namespace slicegraph
