import { Matrix3, Vector3 } from "three";
import { arrowOf, byId, Choice, onDrag, pointIn, type Point } from "./dom";
import { erased } from "./eraser";
import { clamp } from "./numbers";
import type { Store } from "./store";
import type { Part, Stroke, Triple } from "./types";
import type { Viewer } from "./viewer";

/** How much more a fully painted spot matters. */
const paintWeight = 10;

/** Paints importance on the surface. */
export class Brush {
  part?: Part;

  private readonly tool: Choice;
  private readonly ring = byId("brush-ring");
  private cursor?: Point;

  constructor(private readonly viewer: Viewer, private readonly store: Store, showWeights: () => void) {
    this.tool = new Choice("tool", () => {
      byId("brush").hidden = !this.isOn;
      byId("strength-label").hidden = this.tool.value !== "paint";
      this.ring.hidden = true;
      viewer.leaveLeftButton(this.isOn);
      if (this.isOn) showWeights();
    });
    const saliency = byId<HTMLInputElement>("saliency");
    saliency.addEventListener("change", () => {
      store.set({ saliency: saliency.checked ? "true" : undefined });
      if (saliency.checked) showWeights();
    });
    byId("clear-paint").addEventListener("click", () => store.draw({ strokes: [] }));

    const { canvas } = viewer;
    canvas.addEventListener("pointermove", (event) => this.moveTo(pointIn(canvas, event)));
    canvas.addEventListener("pointerleave", () => { this.ring.hidden = true; });
    canvas.addEventListener("keydown", (event) => this.onKey(event));
    onDrag(canvas, (point, event) => {
      if (!this.isOn || event.button !== 0) return undefined;
      const paint = this.startStroke();
      paint(point);
      return { move: paint };
    });
  }

  private get isOn(): boolean { return this.tool.value !== "turn"; }

  /** The slider counts hundredths of the part's diagonal. */
  private radiusOn(part: Part): number {
    return byId<HTMLInputElement>("radius").valueAsNumber / 100 * new Vector3(...part.max).distanceTo(new Vector3(...part.min));
  }

  private moveTo(point: Point): void {
    this.cursor = point;
    this.ring.hidden = !this.isOn || !this.part;
    if (!this.part) return;
    const size = `${2 * this.radiusOn(this.part) * this.viewer.pixelsPerMillimetre()}px`;
    Object.assign(this.ring.style, { left: `${point.x}px`, top: `${point.y}px`, width: size, height: size });
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.isOn) return;
    const { clientWidth: width, clientHeight: height } = this.viewer.canvas;
    const from = this.cursor ?? { x: width / 2, y: height / 2 };
    const step = (event.shiftKey ? arrowOf(event) : undefined) ?? { x: 0, y: 0 };
    const to = { x: clamp(from.x + 12 * step.x, 0, width), y: clamp(from.y + 12 * step.y, 0, height) };
    this.moveTo(to);
    if (event.key === "Enter") this.startStroke()(to);
  }

  /** Returns what continues the stroke to a pixel. */
  private startStroke(): (pixel: Point) => void {
    const { part, store } = this;
    if (!part) return () => undefined;
    const toModel = new Matrix3().fromArray(part.rows.flat()).transpose().invert();
    const radius = this.radiusOn(part) / new Vector3(...part.rows[0]).length();
    const rounded = (value: number): number => Number(value.toFixed(clamp(Math.ceil(2 - Math.log10(radius)), 0, 20)));
    const look = { radius: rounded(radius), weight: paintWeight, strength: byId<HTMLInputElement>("strength").valueAsNumber };
    const before = store.drawing.strokes;
    const pieces: Triple[][] = [];
    let last: Vector3 | undefined;
    return (pixel) => {
      const hit = this.viewer.pick(pixel)?.sub(new Vector3(...part.shift)).applyMatrix3(toModel);
      const gap = hit && last ? hit.distanceTo(last) : Infinity;
      if (gap < radius / 4) return;
      last = hit;
      if (!hit) return;
      if (this.tool.value === "erase") return store.draw({ strokes: erased(store.drawing.strokes, hit, radius) }, pieces);
      // Over an edge the brush lands far away, and what lies between must stay unpainted.
      if (gap > 3 * radius) pieces.push([]);
      pieces[pieces.length - 1].push(hit.toArray().map(rounded) as Triple);
      store.draw({ strokes: [...before, ...pieces.map((points): Stroke => ({ ...look, points: [...points] }))] }, pieces);
    };
  }
}
