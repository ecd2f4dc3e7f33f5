#pragma once
#include "exchange/function.hpp"
#include "metric/section_costs.hpp"
#include "metric/thickness_cost.hpp"

namespace slicegraph::python {

/// The cost by a function of slices, from one call for all the slices that the limits
/// allow. Each is multiplied by the largest of `weights` within it. The `verb` tells a script which
/// of its functions is meant.
/// @pre `limits` know the part's top.
/// @throws BadInput, naming the slice, for an error that is NaN, infinite or negative.
[[nodiscard]] CostPtr function_cost(const Function& function, const Mesh& mesh,
                                    const Limits& limits, CostInfo info, const StepWeights& weights,
                                    const Listener& listener, const char* verb = "slices");

/// A face's error by a function of all faces and one thickness. `faces` answers for the mesh.
/// It must not outlive its arguments.
[[nodiscard]] FaceErrors function_errors(const Function& function, const Mesh& mesh,
                                         const Subject& faces, const Listener& listener);

/// @throws BadInput unless there are `count` values, all finite and not negative. `place(i)` says
/// what the one at fault is for.
void require_errors(const Source& source, const Numbers& values, std::size_t count,
                    const std::function<std::string(std::size_t)>& place);

}  // namespace slicegraph::python
