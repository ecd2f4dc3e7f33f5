// What all kernels are given. `GpuProfiles` in gpu_profiles.cpp has the other side.
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#include "geometry/whole_numbers.hpp"

layout(local_size_x = 64) in;
// A face is read once for so many views.
const int views_per_thread = 16;

struct Face {
  Triple normal, a, b, c;
  int weight;
};

layout(push_constant) uniform Job {
  int view_count;
  int stride;  // The words that are set aside for each view.
  int has_curve;
  int area_shift;
};
layout(std430, binding = 0) readonly buffer Faces { Face faces[]; };
layout(std430, binding = 1) readonly buffer Views { View views[]; };
layout(std430, binding = 2) readonly buffer Curve { CurvePiece pieces[]; };
layout(std430, binding = 3) buffer Words { uint words[]; };

// Each view's maxima are a tree, in which node i has the children 2i and 2i + 1. The leaves, which
// are the steps, of all views come first, since only they go back.
int word_of_node(int view, int step_count, int node) {
  return node >= step_count ? view * stride + node - step_count : (view_count + view) * stride + node;
}
