#version 450
// Gives each step the largest value on its way up the tree.
#extension GL_GOOGLE_include_directive : require
#include "job.glsl"

void main() {
  const int view = int(gl_WorkGroupID.y);
  const int count = views[view].step_count;
  const int threads = int(gl_NumWorkGroups.x * gl_WorkGroupSize.x);
  for (int leaf = count + int(gl_GlobalInvocationID.x); leaf < 2 * count; leaf += threads) {
    uint most = 0;
    for (int node = leaf; node > 0; node >>= 1) most = max(most, words[word_of_node(view, count, node)]);
    words[word_of_node(view, count, leaf)] = most;
  }
}
