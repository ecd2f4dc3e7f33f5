#pragma once
#include "data/plan.hpp"
#include "setup.hpp"

namespace slicegraph {

/// The runs behind the page. Each is what `slicegraph run` does with the same values, or its first
/// stages. Their outputs are `mesh`, `placed`, `plan`, `unedited`, `metric`, `outcome` and
/// `weights`, as far as the pipeline has them.
class Runs {
 public:
  Runs(Workspace& workspace, const Setup& setup, RunSettings settings)
      : workspace_(workspace), setup_(setup), settings_(std::move(settings)) {}

  /// For one plate, with its paint and its edits as files.
  [[nodiscard]] Values values_for(const StudioPlate& plate) const;
  /// For the file that has the shown plate. Where it has others too, those that the user has worked
  /// on are planned first, and what that warns of is added to `warnings`.
  [[nodiscard]] Values values_for_file(std::vector<std::string>& warnings) const;

  /// The shown plate up to its plan, without any file.
  [[nodiscard]] Results sketch() const { return sketch_of(setup_.plate()); }
  [[nodiscard]] Results whole(Values values, bool with_report = false) const;
  /// `family`, `uniform` and `uniform_time`, if the pipeline has a curve.
  [[nodiscard]] Results curve() const;
  /// The `poses` of a search for this part on this machine.
  [[nodiscard]] Results poses(Offer& offer) const;
  /// These boundaries in place of the shown plate's, with every measure that its own plan gets.
  [[nodiscard]] Plan measured(const std::vector<double>& heights) const;

 private:
  [[nodiscard]] Results sketch_of(const StudioPlate& plate) const;

  Workspace& workspace_;
  const Setup& setup_;
  RunSettings settings_;
};

/// Null if the run has no such output.
template <class T>
[[nodiscard]] const T* found_in(const Results& results, const std::string& name) {
  return results.outputs.contains(name) ? results.output<T>(name).get() : nullptr;
}

}  // namespace slicegraph
