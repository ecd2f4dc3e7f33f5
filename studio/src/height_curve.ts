import { arrowOf, byId, Choice, html, onDrag, svg, type Drag, type Point } from "./dom";
import { Axis, clamp, extent, show, showDuration, showSigned, snap, thicknessesOf } from "./numbers";
import type { Store } from "./store";
import type { Edit, Plan, View } from "./types";

/** Thickness over height, with its edits, pins and fixed ranges. */
export class HeightCurve {
  private readonly chart = byId<SVGSVGElement>("height-curve");
  private readonly shape = new Choice("shape");
  private readonly at = byId<HTMLInputElement>("at");
  private readonly reach = byId<HTMLInputElement>("reach");
  private readonly fixed = byId<HTMLInputElement>("fixed");
  private view?: View;
  private x = new Axis(0, 1, 0, 1);
  private y = new Axis(0, 1, 0, 1);

  constructor(private readonly store: Store) {
    new ResizeObserver(() => this.draw()).observe(this.chart);
    for (const input of [this.at, this.reach]) input.addEventListener("input", () => this.draw());
    onDrag(this.chart, (point, event) => this.startDrag(point, event.button === 2 ? "linear" : this.shape.value));
    this.chart.addEventListener("contextmenu", (event) => event.preventDefault());
    this.chart.addEventListener("keydown", (event) => this.onKey(event));
    byId("clear-edits").addEventListener("click", () => store.change({ edits: [] }));
    byId("add-pin").addEventListener("click", () => this.hold("pins", this.at.value));
    byId("add-range").addEventListener("click", () => this.fixRange());
  }

  show(view: View): void {
    const isNewPart = view.part.max[2] !== this.view?.part.max[2];
    this.view = view;
    if (isNewPart) this.place(this.top / 2, this.top / 10);
    if (!(this.fixed.valueAsNumber >= view.limits.thinnest && this.fixed.valueAsNumber <= view.limits.thickest))
      this.fixed.valueAsNumber = view.limits.thinnest;
    this.draw();

    const { plan, unedited, error } = view;
    const costs = [
      showSigned(plan.z.length - unedited.z.length, (size) => `${size} layers`),
      showSigned(plan.error - unedited.error, (size) => unedited.error > 0 ? `${show(100 * size / unedited.error, 2)}% ${error.title}` : `${show(size, 2)} ${error.title}`),
    ];
    const seconds = (plan.seconds ?? NaN) - (unedited.seconds ?? NaN);
    if (!Number.isNaN(seconds)) costs.push(showSigned(Math.round(seconds), (size) => size === 0 ? "0 s" : showDuration(size)));
    byId("edit-cost").textContent = this.store.doc.edits.length > 0
      ? `The edits cost ${costs.join(", ")}.`
      : "Drag sideways to change the thickness, and up or down to change the range.";
  }

  /** These come from the document, so that one that makes the plan infeasible can be removed. */
  showHolds(): void {
    byId<HTMLButtonElement>("clear-edits").disabled = this.store.doc.edits.length === 0;
    const list = byId("holds");
    const chips = ["pins", "ranges"].flatMap((name) => this.itemsOf(name).map((item) => {
      const text = `${name === "pins" ? "pin" : "range"} ${item}`;
      const button = html("button", { "aria-label": `Remove ${text}` }, `${text} ×`);
      button.addEventListener("click", () => {
        byId("add-pin").focus();
        this.store.set({ [name]: this.itemsOf(name).filter((other) => other !== item).join(",") || undefined });
      });
      return html("li", {}, button);
    }));
    if (chips.map((chip) => chip.textContent).join("") !== list.textContent) list.replaceChildren(...chips);
  }

  private get top(): number { return this.view?.part.max[2] ?? 0; }

  private itemsOf(name: string): string[] {
    return (this.store.doc.values[name] ?? "").split(",").map((item) => item.trim()).filter((item) => item !== "");
  }

  private hold(name: string, item: string): void {
    if (item !== "") this.store.set({ [name]: [...new Set([...this.itemsOf(name), item])].join(",") });
  }

  /** The range is made a whole number of layers, and kept clear of the first one and the top. */
  private fixRange(): void {
    const [height, reach, thickness] = [this.at, this.reach, this.fixed].map((input) => input.valueAsNumber);
    if (!this.view || !(thickness > 0) || Number.isNaN(height + reach)) return;
    const step = this.view.limits.z_step;
    const from = snap(Math.max(this.view.plan.z[1], height - reach), step);
    const layers = Math.max(1, Math.floor((Math.min(this.top, height + reach) - from) / thickness + 1e-6));
    this.hold("ranges", `${from}..${snap(from + layers * thickness, step)}:${thickness}`);
  }

  private place(height: number, reach: number): void {
    if (!this.view) return;
    const { z_step: step, thickest } = this.view.limits;
    this.at.valueAsNumber = snap(clamp(height, 0, this.top), step);
    this.reach.valueAsNumber = snap(clamp(reach, thickest, this.top), step);
    this.draw();
  }

  private editOf(tool: string, change: number): Edit {
    return { tool, height: this.at.valueAsNumber, range: this.reach.valueAsNumber, change: snap(change, this.view?.limits.z_step ?? 1) };
  }

  private startDrag(start: Point, tool: string): Drag {
    const before = this.store.doc.edits;
    const [height, reach] = [this.y.value(start.y), this.reach.valueAsNumber || this.top / 10];
    const gesture = {};
    this.place(height, reach);
    return {
      move: (point) => {
        this.place(height, reach + this.y.value(point.y) - height);
        const edit = this.editOf(tool, this.x.value(point.x) - this.x.value(start.x));
        this.store.change({ edits: edit.change === 0 ? before : [...before, edit] }, gesture);
      },
    };
  }

  private onKey(event: KeyboardEvent): void {
    const arrow = arrowOf(event);
    if (!arrow || !this.view) return;
    this.place((this.at.valueAsNumber || 0) - arrow.y * this.top / 50, this.reach.valueAsNumber || this.top / 10);
    if (arrow.x === 0) return;
    const { thinnest, thickest, z_step: step } = this.view.limits;
    const edit = this.editOf(this.shape.value, arrow.x * Math.max(step, (thickest - thinnest) / 10));
    this.store.change({ edits: [...this.store.doc.edits, edit] });
  }

  private draw(): void {
    if (!this.view) return;
    const { plan, unedited, limits } = this.view;
    const [least, most] = extent([...thicknessesOf(plan.z), limits.thinnest, limits.thickest]);
    const margin = (most - least || most) / 12;
    const x = this.x = new Axis(least - margin, most + margin, 34, this.chart.clientWidth - 4);
    const y = this.y = new Axis(0, Math.max(this.top, plan.z[plan.z.length - 1]), this.chart.clientHeight - 32, 8);
    const steps = ({ z }: Plan): string =>
      thicknessesOf(z).map((thickness, layer) => `${x.pixel(thickness)},${y.pixel(z[layer])} ${x.pixel(thickness)},${y.pixel(z[layer + 1])}`).join(" ");
    const band = (kind: string, from: number, to: number): SVGElement => {
      const [low, high] = [from, to].map((height) => y.pixel(clamp(height, 0, this.top)));
      return svg("rect", { class: kind, x: x.from, width: Math.max(0, x.to - x.from), y: high, height: Math.max(0, low - high) });
    };
    const [height, reach] = [this.at.valueAsNumber || 0, this.reach.valueAsNumber || 0];

    this.chart.replaceChildren(
      ...x.ticks(36).flatMap((tick) => [
        svg("path", { class: "grid", d: `M${x.pixel(tick)} ${y.from}V${y.to}` }),
        svg("text", { x: x.pixel(tick), y: y.from + 14, "text-anchor": "middle" }, String(tick)),
      ]),
      ...y.ticks(36).map((tick) => svg("text", { x: x.from - 8, y: y.pixel(tick) + 4, "text-anchor": "end" }, String(tick))),
      svg("text", { x: (x.from + x.to) / 2, y: y.from + 29, "text-anchor": "middle" }, "thickness, mm"),
      band("span", height - reach, height + reach),
      ...limits.ranges.map(([from, to]) => band("held", from, to)),
      svg("path", { class: "cursor", d: `M${x.from} ${y.pixel(height)}H${x.to}` }),
      svg("polyline", { class: "before", points: steps(unedited) }),
      svg("polyline", { class: "best", points: steps(plan) }),
      ...limits.pins.map((pin) => svg("path", { class: "pin", d: `M${x.from - 4} ${y.pixel(pin) - 3}l7 3l-7 3z` }, svg("title", {}, `boundary at ${pin} mm`))),
    );
  }
}
