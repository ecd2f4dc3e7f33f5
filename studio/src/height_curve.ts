import { arrowOf, byId, Choice, html, onDrag, svg, type Drag, type Point } from "./dom";
import { Axis, clamp, extent, show, showDuration, showSigned, snap, thicknessesOf } from "./numbers";
import type { Store } from "./store";
import type { Edit, View } from "./types";

function changeAt({ tool, height, range, change }: Edit, z: number): number {
  return change * (1 - Math.min(1, Math.abs(z - height) / range) ** (tool === "linear" ? 1 : 2));
}

/** Thickness over height, with its edits, pins and fixed ranges. */
export class HeightCurve {
  private readonly chart = byId<SVGSVGElement>("height-curve");
  private readonly shape = new Choice("shape");
  private readonly at = byId<HTMLInputElement>("at");
  private readonly reach = byId<HTMLInputElement>("reach");
  private readonly fixed = byId<HTMLInputElement>("fixed");
  private view?: View;
  private kept?: number[];
  private x = new Axis(0, 1, 0, 1);
  private y = new Axis(0, 1, 0, 1);

  constructor(private readonly store: Store) {
    new ResizeObserver(() => this.draw()).observe(this.chart);
    for (const input of [this.at, this.reach]) input.addEventListener("input", () => this.draw());
    onDrag(this.chart, (point, event) => this.startDrag(point, event.button === 2 ? "linear" : this.shape.value));
    this.chart.addEventListener("contextmenu", (event) => event.preventDefault());
    this.chart.addEventListener("keydown", (event) => this.onKey(event));
    byId("clear-edits").addEventListener("click", () => store.draw({ edits: [] }));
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
    byId("edit-cost").textContent = this.store.drawing.edits.length > 0
      ? `The edits cost ${costs.join(", ")}.`
      : "Drag sideways to change the thickness, and up or down to change the range.";
  }

  showKept(boundaries: number[] | undefined): void {
    this.kept = boundaries;
    this.draw();
  }

  /** These come from the document, so that one that makes the plan infeasible can be removed. */
  showHolds(): void {
    byId<HTMLButtonElement>("clear-edits").disabled = this.store.drawing.edits.length === 0;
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
    return (this.store.values[name] ?? "").split(",").map((item) => item.trim()).filter((item) => item !== "");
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

  /**
   * The edits with one more, which moves the curve at the cursor by `shift` from where it shows. Edits add up before
   * the limits cut them off, so this one never goes past a limit, and makes up for any that earlier ones have.
   */
  private withEdit(edits: Edit[], tool: string, shift: number): Edit[] {
    if (!this.view) return edits;
    const { unedited: { z }, limits: { thinnest, thickest, z_step: step } } = this.view;
    const height = this.at.valueAsNumber;
    const layer = clamp(z.filter((boundary) => boundary <= height).length, 1, z.length - 1);
    const sum = edits.reduce((thickness, edit) => thickness + changeAt(edit, height), z[layer] - z[layer - 1]);
    const shown = clamp(sum, thinnest, thickest);
    const wanted = clamp(shown + shift, thinnest, thickest);
    return snap(wanted - shown, step) === 0 ? edits : [...edits, { tool, height, range: this.reach.valueAsNumber, change: snap(wanted - sum, step) }];
  }

  private startDrag(start: Point, tool: string): Drag {
    const before = this.store.drawing.edits;
    const [height, reach] = [this.y.value(start.y), this.reach.valueAsNumber || this.top / 10];
    const gesture = {};
    this.place(height, reach);
    return {
      move: (point) => {
        this.place(height, reach + this.y.value(point.y) - height);
        this.store.draw({ edits: this.withEdit(before, tool, this.x.value(point.x) - this.x.value(start.x)) }, gesture);
      },
    };
  }

  private onKey(event: KeyboardEvent): void {
    const arrow = arrowOf(event);
    if (!arrow || !this.view) return;
    this.place((this.at.valueAsNumber || 0) - arrow.y * this.top / 50, this.reach.valueAsNumber || this.top / 10);
    if (arrow.x === 0) return;
    const { thinnest, thickest, z_step: step } = this.view.limits;
    this.store.draw({ edits: this.withEdit(this.store.drawing.edits, this.shape.value, arrow.x * Math.max(step, (thickest - thinnest) / 10)) });
  }

  private draw(): void {
    if (!this.view) return;
    const { plan, unedited, before, headings, limits } = this.view;
    const curves = [
      { kind: "before", name: headings?.[0].toLowerCase() ?? "", z: before?.z },
      { kind: "unedited", name: "unedited", z: this.store.drawing.edits.length > 0 ? unedited.z : undefined },
      { kind: "kept", name: "kept", z: this.kept },
      { kind: "best", name: "this plan", z: plan.z },
    ].flatMap(({ z, ...look }) => z ? [{ z, ...look }] : []);
    byId("curve-key").replaceChildren(...curves.map(({ kind, name }) =>
      html("span", {}, svg("svg", { width: 16, height: 8 }, svg("path", { class: kind, d: "M0 4H16" })), name)).reverse());
    const [least, most] = extent([...curves.flatMap(({ z }) => thicknessesOf(z)), limits.thinnest, limits.thickest]);
    const margin = (most - least || most) / 12;
    const x = this.x = new Axis(least - margin, most + margin, 34, this.chart.clientWidth - 4);
    const y = this.y = new Axis(0, Math.max(this.top, plan.z[plan.z.length - 1]), this.chart.clientHeight - 32, 8);
    const steps = (z: number[]): string =>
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
      ...curves.map(({ kind, z }) => svg("polyline", { class: kind, points: steps(z) })),
      ...limits.pins.map((pin) => svg("path", { class: "pin", d: `M${x.from - 4} ${y.pixel(pin) - 3}l7 3l-7 3z` }, svg("title", {}, `boundary at ${pin} mm`))),
    );
  }
}
