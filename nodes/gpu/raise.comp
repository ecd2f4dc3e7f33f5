#version 450
// Raises the few nodes of each view's tree that together cover a face's steps, so that a tall face
// takes hardly longer than a small one.
#extension GL_GOOGLE_include_directive : require
#include "job.glsl"

int weighted_value(int nz, int weight) {
  const int place = nz + one;
  int bits = piece_bits;
  CurvePiece piece = pieces[place >> bits];
  while (piece.halves != 0) piece = pieces[piece.halves + ((place >> --bits) & 1)];
  return weighted_on(piece, bits, place, weight);
}

void raise(int word, uint value) {
  // Most faces lose, and words only grow, so a stale one merely costs the atomic that it could spare.
  if (words[word] < value) atomicMax(words[word], value);
}

void main() {
  if (gl_GlobalInvocationID.x >= faces.length()) return;
  const Face face = faces[gl_GlobalInvocationID.x];
  const int first = int(gl_WorkGroupID.y) * views_per_thread;
  for (int i = first; i < min(first + views_per_thread, view_count); ++i) {
    const View view = views[i];
    const int nz = nz_of(face.normal, view);
    if (abs(nz) >= nearly_level && is_level(face.normal, view)) continue;
    const uint value = 1 + (has_curve != 0 ? weighted_value(nz, face.weight) : abs(nz));
    const StepRange steps = steps_of(face.a, face.b, face.c, view);
    int begin = view.step_count + steps.first;
    int end = view.step_count + steps.last + 1;
    for (; begin < end; begin >>= 1, end >>= 1) {
      if ((begin & 1) != 0) raise(word_of_node(i, view.step_count, begin++), value);
      if ((end & 1) != 0) raise(word_of_node(i, view.step_count, --end), value);
    }
  }
}
