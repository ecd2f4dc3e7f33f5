#pragma once
#include "data/layers.hpp"
#include "exchange/message.hpp"
#include "fdm/toolpaths.hpp"
#include "slicegraph/run.hpp"

// The values on wires as arrays, and back. slicegraph/_data.py makes classes of them, for a run's
// results and for a function's arguments alike.
namespace slicegraph::python {

using WireValues = std::map<std::string, Results::Value>;

/// The question is a value's name, a slash, and what is wanted of it.
/// @throws BadInput for a type that has no arrays.
[[nodiscard]] Message answer_about(const WireValues& values, const Message& question);

[[nodiscard]] Message plan_message(const Plan& plan);

/// These two are `like` the given value, but have what a filter gave back.
/// @throws BadInput if that would not pass on a wire.
[[nodiscard]] Layers layers_from(const Message& message, const Layers& like);
[[nodiscard]] Toolpaths toolpaths_from(const Message& message, const Toolpaths& like);

}  // namespace slicegraph::python
