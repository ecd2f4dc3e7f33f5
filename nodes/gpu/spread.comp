#version 450
// Adds the area that a face shows from above to the steps of its corners, as shown_areas.cpp does.
#extension GL_GOOGLE_include_directive : require
#include "job.glsl"

// Not every device adds 64 bits at once. The carries of the low words add up alike in any order.
void add(int word, uint64_t amount) {
  const uint low = uint(amount);
  const uint carry = atomicAdd(words[word], low) + low < low ? 1 : 0;
  atomicAdd(words[word + 1], uint(amount >> 32) + carry);
}

void add_corner(int side_start, int tick, int64_t weight, View view) {
  for (int ahead = 0; ahead < 3; ++ahead) {
    add(side_start + 2 * ((tick >> view.tick_bits) + ahead),
        uint64_t(weight) * uint64_t(corner_share(tick, ahead, view)));
  }
}

void main() {
  if (gl_GlobalInvocationID.x >= faces.length()) return;
  const Face face = faces[gl_GlobalInvocationID.x];
  const int first = int(gl_WorkGroupID.y) * views_per_thread;
  for (int i = first; i < min(first + views_per_thread, view_count); ++i) {
    const View view = views[i];
    const int nz = nz_of(face.normal, view);
    const Triple ticks = distinct(Triple(tick_of(face.a, view), tick_of(face.b, view), tick_of(face.c, view)));
    const CornerWeights weights = corner_weights(nz, face.weight, area_shift, ticks);
    const int side_start = i * stride + (nz > 0 ? 2 * (view.step_count + 3) : 0);
    add_corner(side_start, ticks.x, weights.first, view);
    add_corner(side_start, ticks.y, weights.second, view);
    add_corner(side_start, ticks.z, -weights.first - weights.second, view);
  }
}
