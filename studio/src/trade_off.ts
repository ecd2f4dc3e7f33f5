import { picks } from "./documents";
import { byId, onDrag, svg } from "./dom";
import { Axis, extent, indexOfLeast } from "./numbers";
import type { Store } from "./store";
import type { CurvePoint, Curves, View } from "./types";

/** The least error for every layer count. A drag along it picks the plan. */
export class TradeOff {
  private readonly chart = byId<SVGSVGElement>("trade-off");
  private readonly against = byId<HTMLSelectElement>("against");
  private readonly count = byId<HTMLInputElement>("count");
  private view?: View;
  private curves: Curves = { best: [], uniform: [] };
  private x = new Axis(0, 1, 0, 1);
  private sliding = {};

  constructor(private readonly store: Store) {
    new ResizeObserver(() => this.draw()).observe(this.chart);
    this.against.addEventListener("change", () => this.draw());
    onDrag(this.chart, (start) => {
      const gesture = {};
      const move = ({ x }: { x: number }): void =>
        this.pick(indexOfLeast(this.curves.best, (point) => Math.abs(this.x.pixel(this.placeOf(point)) - x)), gesture);
      move(start);
      return { move };
    });
    this.count.addEventListener("input", () => this.pick(this.count.valueAsNumber, this.sliding));
    this.count.addEventListener("change", () => { this.sliding = {}; });
  }

  /** While newer changes wait, the slider stays where the user has it. */
  show(view: View, isLatest: boolean): void {
    if (JSON.stringify(view.error) !== JSON.stringify(this.view?.error)) this.showCurves("");
    this.view = view;
    const untimed = view.plan.seconds === undefined;
    this.against.disabled = untimed;
    if (untimed) this.against.value = "layers";
    this.draw();
    if (isLatest) this.placeSlider();
  }

  /** Or else why there are none. */
  showCurves(curves: Curves | string): void {
    this.curves = typeof curves === "string" ? { best: [], uniform: [] } : curves;
    byId("no-curve").textContent = typeof curves === "string" ? curves : "";
    this.draw();
    this.placeSlider();
  }

  private placeSlider(): void {
    const { best } = this.curves;
    const layers = this.view?.unedited.errors.length ?? 0;
    this.count.disabled = best.length < 2;
    this.count.max = String(Math.max(0, best.length - 1));
    this.count.valueAsNumber = indexOfLeast(best, (point) => Math.abs(point.layers - layers));
    this.count.setAttribute("aria-valuetext", `${layers} layers`);
  }

  private pick(index: number, gesture: object): void {
    const point = this.curves.best.at(index);
    if (point) this.store.set({ layers: String(point.layers) }, [...picks, "tolerance", "quality", "solver"], gesture);
  }

  private placeOf(point: CurvePoint): number {
    return this.against.value === "layers" ? point.layers : (point.seconds ?? NaN) / 60;
  }

  private draw(): void {
    const { clientWidth: width, clientHeight: height } = this.chart;
    if (!this.view || width === 0) return;
    const { plan, error } = this.view;
    const best = this.curves.best.filter((point) => Number.isFinite(this.placeOf(point)));
    const own = { layers: plan.errors.length, error: plan.error, seconds: plan.seconds };
    const uniform = this.curves.uniform.filter((point) => Number.isFinite(this.placeOf(point)) && Number.isFinite(point.error));
    const all = [...best, ...uniform, own];
    const x = this.x = new Axis(...extent(all.map((point) => this.placeOf(point))), 56, width - 14);
    const y = new Axis(0, 1.05 * extent(all.map((point) => point.error))[1], height - 32, 22);
    const at = (point: CurvePoint): { cx: number; cy: number } => ({ cx: x.pixel(this.placeOf(point)), cy: y.pixel(point.error) });
    const key = (left: number, mark: SVGElement, text: string): SVGElement =>
      svg("g", { transform: `translate(${width - left} 10)` }, mark, svg("text", { x: 12, y: 4 }, text));

    this.chart.replaceChildren(
      ...y.ticks(24).flatMap((tick) => [
        svg("path", { class: "grid", d: `M${x.from} ${y.pixel(tick)}H${x.to}` }),
        svg("text", { x: x.from - 10, y: y.pixel(tick) + 4, "text-anchor": "end" }, String(tick)),
      ]),
      ...x.ticks(50).map((tick) => svg("text", { x: x.pixel(tick), y: y.from + 14, "text-anchor": "middle" }, String(tick))),
      svg("text", { x: (x.from + x.to) / 2, y: height - 3, "text-anchor": "middle" }, this.against.value === "layers" ? "layers" : "estimated time, minutes"),
      svg("text", { x: 0, y: 14 }, `${error.summed ? "total" : "mean"} ${error.title}${error.unit && ", "}${error.unit}`),
      svg("polyline", { class: "best", points: best.map(at).map(({ cx, cy }) => `${cx},${cy}`).join(" ") }),
      ...uniform.map((point) => svg("circle", { class: "uniform", r: 2.5, ...at(point) })),
      svg("circle", { class: "ring", r: 6, ...at(own) }),
      key(275, svg("path", { class: "best", d: "M-8 0H7" }), "best plans"),
      key(182, svg("circle", { class: "uniform", r: 2.5 }), "uniform layers"),
      key(72, svg("circle", { class: "ring", r: 5 }), "this plan"),
    );
  }
}
