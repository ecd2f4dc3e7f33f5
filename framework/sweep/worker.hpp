#pragma once
#include "framework/pipeline/catalog.hpp"

namespace slicegraph {

/// The word that starts the program as a sweep's worker.
inline constexpr std::string_view worker_word = "--sweep-worker";

/// Makes the runs that a sweep sends, side by side and with one cache, and answers each with its
/// id. It is a process of its own, so that a run can crash or be killed. It ends with the sweep.
[[noreturn]] void serve_sweep(Catalog& catalog);

}  // namespace slicegraph
