#pragma once
#include "orient/poses.hpp"
#include "runs.hpp"

// The JSON that the page draws from. studio/src/types.ts lists its fields.
namespace slicegraph {

/// The model, the pipeline and the plates that a document has come to.
[[nodiscard]] nlohmann::json setup_json(const Setup& setup);

/// The parameters of `outline` that the page may set.
[[nodiscard]] nlohmann::json form_json(const Setup& setup, const Outline& outline, Offer& offer);

/// The part and its plan, beside the layers that this replaces.
[[nodiscard]] nlohmann::json view_json(const Results& results);

/// `best` and `uniform`, from `Runs::curve`.
[[nodiscard]] nlohmann::json curves_json(const Results& results);

[[nodiscard]] nlohmann::json figures_json(const Plan& before, const Plan& after);

/// What the terminal says of the run's outcome; nothing if it has none.
[[nodiscard]] std::vector<std::string> account_in(const Results& results);

/// The nodes of a run, from its run.json, with the wires between them.
[[nodiscard]] nlohmann::json graph_json(const std::string& run_record, const Outline& outline);

[[nodiscard]] nlohmann::json poses_json(const Poses& poses);

}  // namespace slicegraph
