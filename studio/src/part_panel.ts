import { gradient, shareOf } from "./colours";
import { byId } from "./dom";
import { extent, show, thicknessesOf } from "./numbers";
import { bytesOf, Latest, pause } from "./server";
import type { Doc, View } from "./types";
import type { Viewer } from "./viewer";

/** Keeps the viewer, its legend and its slider in step with the plan, fetching only what has changed. */
export class PartPanel {
  private readonly colour = byId<HTMLSelectElement>("colour");
  private readonly slider = byId<HTMLInputElement>("layer");
  private readonly shapes = new Latest("Cutting the layers");
  private readonly weights = new Latest("Drawing the weights");
  private current?: { doc: Doc; view: View; revision: number };
  /** Where the user has cut the part, in mm. */
  private cutHeight = Infinity;
  private shown = { surface: "", stack: "", weights: "" };
  private grid?: ArrayBuffer;
  /** Null while the colours are by height. */
  private shownGrid?: ArrayBuffer | null = null;

  constructor(private readonly viewer: Viewer) {
    byId("scale").style.background = gradient;
    this.colour.addEventListener("change", () => this.recolour());
    this.slider.addEventListener("input", () => {
      const z = this.current?.view.plan.z ?? [];
      const layer = this.slider.valueAsNumber;
      this.cutHeight = layer + 1 < z.length ? (z[layer - 1] + z[layer]) / 2 : Infinity;
      this.cut();
    });
  }

  colourBy(what: string): void {
    this.colour.value = what;
    this.recolour();
  }

  show(doc: Doc, view: View, revision: number): void {
    const { z } = view.plan;
    this.slider.max = String(z.length - 1);
    this.slider.valueAsNumber = z.filter((height) => height <= this.cutHeight).length;
    this.current = { doc, view, revision };
    this.recolour();
    this.cut();

    const surface = JSON.stringify([doc.model, view.part]);
    const stack = JSON.stringify([surface, view.plan.z]);
    this.shapes.run(async (job) => {
      if (surface !== this.shown.surface) {
        this.viewer.showSurface(view.part, await bytesOf(await job.post("surface", doc)));
        this.shown = { ...this.shown, surface, stack: "" };
      }
      // During a drag the old layers take the new colours, and new ones are cut once it rests.
      if (this.shown.stack !== "") await pause(150);
      if (stack === this.shown.stack || this.shapes.isOutdated) return;
      this.shown.stack = "outdated";
      try {
        this.viewer.tell("showLayers", await bytesOf(await job.post("layers", doc)));
        this.shown.stack = stack;
      } catch (error) {
        if (!this.shapes.isOutdated) this.viewer.tell("showLayers", undefined);
        throw error;
      }
    });
  }

  private recolour(): void {
    if (!this.current) return;
    const { doc, view, revision } = this.current;
    let ends: [number, number] = [1, 1];
    if (this.colour.value === "weight") {
      const grid = view.weighted ? this.grid : undefined;
      if (grid) ends = extent([...new Float32Array(grid, 28, 2)]);
      if (grid !== this.shownGrid) this.viewer.tell("colourByPlace", grid);
      this.shownGrid = grid;
    } else {
      const values = this.colour.value === "error" ? view.plan.errors : thicknessesOf(view.plan.z);
      ends = extent(values);
      this.viewer.tell("colourByHeight", view.plan.z, values.map((value) => shareOf(value, ends)));
      this.shownGrid = null;
    }
    byId("least").textContent = show(ends[0], 3);
    byId("most").textContent = `${show(ends[1], 3)} ${{ thickness: "mm", error: view.error.unit }[this.colour.value] ?? ""}`;

    const weights = JSON.stringify([doc.model, view.part, revision, doc.pipeline, doc.strokes, doc.plates, doc.values.saliency, doc.values.least_saliency, doc.values.combine]);
    if (this.colour.value !== "weight" || !view.weighted || weights === this.shown.weights) return;
    this.weights.run(async (job) => {
      if (weights === this.shown.weights) return;
      this.grid = await bytesOf(await job.post("weights", doc));
      this.shown.weights = weights;
      this.recolour();
    });
  }

  private cut(): void {
    if (!this.current) return;
    const { plan, error } = this.current.view;
    const layer = this.slider.valueAsNumber;
    const [bottom, top] = plan.z.slice(layer - 1);
    const text = `Layer ${layer} of ${plan.errors.length}\n${show(top - bottom)} mm thick\n${show(bottom, 6)} to ${show(top, 6)} mm\nerror ${show(plan.errors[layer - 1], 3)} ${error.unit}`;
    byId("layer-name").textContent = text;
    this.slider.setAttribute("aria-valuetext", text);
    this.viewer.tell("hideTopLayers", plan.errors.length - layer);
  }
}
