#pragma once
#include "archive.hpp"
#include "mesh.hpp"
#include "plan.hpp"

// What the types of other families need to store the plans and meshes within them.
namespace slicegraph {

SLICEGRAPH_FIELDS(Limits, z_step, pixel, thicknesses, first_layer, start_below, top_rule, top, pins,
                  ranges, max_change, max_layer_error, error_bound_is_length, max_memory,
                  constraints, concessions, steady, are_layers_given, given_thickness)
SLICEGRAPH_FIELDS(Measure, info, layers, total)
SLICEGRAPH_FIELDS(Plan, limits, levels, method, measures, tolerance, choices, lower_bound,
                  solved_for, budget, is_baseline, kind)

void save_mesh(Saver& out, const Mesh& mesh);
[[nodiscard]] Mesh load_mesh(Loader& in);

}  // namespace slicegraph
