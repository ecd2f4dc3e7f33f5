import { Earcut } from "three/src/extras/Earcut.js";

/** Layers as prisms. Both index lists run from the top layer down, which spares the GPU hidden caps. */
export interface Stack {
  positions: Float32Array;
  triangles: Uint32Array;
  lines: Uint32Array;
  /** Where each layer starts in those lists, top first, and then their ends. */
  firstTriangle: number[];
  firstLine: number[];
}

/** From the server's contours. */
export function stackOf(numbers: Float32Array): Stack {
  let next = 0;
  const take = (): number => numbers[next++];
  const positions: number[] = [];
  const layers = Array.from({ length: take() }, () => {
    const [bottom, top] = [take(), take()];
    const triangles: number[] = [];
    const lines: number[] = [];
    for (let islands = take(); islands > 0; islands--) {
      // Point i has the vertex base + 2i at the bottom, and the next at the top.
      const base = positions.length / 3;
      const flat: number[] = [];
      const ringStarts: number[] = [];
      for (let rings = take(); rings > 0; rings--) {
        const [first, count] = [flat.length / 2, take()];
        ringStarts.push(first);
        for (let i = 0; i < count; i++) {
          const [x, y] = [take(), take()];
          flat.push(x, y);
          positions.push(x, y, bottom, x, y, top);
          const [a, b] = [base + 2 * (first + i), base + 2 * (first + (i + 1) % count)];
          triangles.push(a, b, b + 1, a, b + 1, a + 1);
          lines.push(a + 1, b + 1);
        }
      }
      const cap = Earcut.triangulate(flat, ringStarts.slice(1), 2).map((point) => base + 2 * point);
      for (let i = 0; i < cap.length; i += 3) triangles.push(cap[i] + 1, cap[i + 1] + 1, cap[i + 2] + 1, cap[i], cap[i + 2], cap[i + 1]);
    }
    return { triangles, lines };
  }).reverse();

  const [triangles, firstTriangle] = joined(layers.map((layer) => layer.triangles));
  const [lines, firstLine] = joined(layers.map((layer) => layer.lines));
  return { positions: new Float32Array(positions), triangles, lines, firstTriangle, firstLine };
}

function joined(lists: number[][]): [Uint32Array, number[]] {
  const starts = [0];
  for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
  const all = new Uint32Array(starts[lists.length]);
  lists.forEach((list, i) => all.set(list, starts[i]));
  return [all, starts];
}
