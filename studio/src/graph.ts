import { byId, svg } from "./dom";
import { showDuration } from "./numbers";
import type { GraphNode } from "./types";

const box = { width: 58, height: 30, across: 72, down: 38 };

/** Draws the nodes, which come in running order, from left to right. */
export function showGraph(nodes: GraphNode[]): void {
  const places = new Map<string, { column: number; x: number; y: number }>();
  const filled: number[] = [];
  const wires: SVGElement[] = [];
  const boxes = nodes.map((node) => {
    const sources = node.from.flatMap((id) => places.get(id) ?? []);
    const column = Math.max(0, ...sources.map((source) => source.column + 1));
    filled[column] = (filled[column] ?? 0) + 1;
    // Alternate columns are set lower, so that wires which skip one pass between its boxes.
    const [x, y] = [1 + column * box.across, 4 + (filled[column] - 1 + column % 2 / 2) * box.down * 1.5];
    places.set(node.id, { column, x, y });
    for (const source of sources) {
      const [fromX, fromY, toY] = [source.x + box.width, source.y + box.height / 2, y + box.height / 2];
      wires.push(svg("path", { class: "wire", d: `M${fromX} ${fromY}C${fromX + 14} ${fromY} ${x - 14} ${toY} ${x} ${toY}` }));
    }
    return svg("g", { class: node.cached ? "node" : "node ran", transform: `translate(${x} ${y})` },
      svg("title", {}, `${node.id} (${node.use})${node.cached ? ", reused" : ""}`),
      svg("rect", { width: box.width, height: box.height, rx: 4 }),
      svg("text", { x: 5, y: 12 }, node.id.split("/").at(-1) ?? ""),
      svg("text", { x: 5, y: 24 }, showDuration(node.seconds)));
  });
  const graph = byId<SVGSVGElement>("graph");
  graph.setAttribute("width", String(filled.length * box.across));
  graph.setAttribute("height", String(Math.max(0, ...[...places.values()].map((place) => place.y)) + box.down));
  graph.replaceChildren(...wires, ...boxes);
}
