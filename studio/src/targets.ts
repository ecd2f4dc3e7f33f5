import { cleared, withValues } from "./documents";
import { byId, Choice, html } from "./dom";
import type { Store } from "./store";
import type { Setup } from "./types";

interface Target { label: string; help: string; file: string }

const shipped: Partial<Record<string, Target>> = {
  improve: { label: "My slicer", file: "3MF", help: "improve: your project, or the part, with these layers, for PrusaSlicer, OrcaSlicer or Bambu Studio" },
  fdm: { label: "G-code", file: "G-code", help: "fdm: for a filament printer with Marlin or Klipper" },
  resin: { label: "Resin", file: "resin file", help: "resin: masks and exposures" },
  studio: { label: "Plan only", file: "plan", help: "studio: the boundaries, for any machine" },
};

function targetOf(pipeline: string): Target {
  return shipped[pipeline] ?? { label: pipeline.split("/").at(-1) ?? pipeline, file: "files", help: pipeline };
}

/** What the plan is for, and so which pipeline makes it. */
export class Targets {
  private readonly choice: Choice;

  constructor(store: Store, pipelines: string[]) {
    byId("targets").replaceChildren(...pipelines.map((value) =>
      html("label", { title: targetOf(value).help }, html("input", { type: "radio", name: "target", value }), targetOf(value).label)));
    this.choice = new Choice("target", (pipeline) => {
      const unfit = store.setup?.fitting.includes(pipeline) === false ? ["machine", "process"] : [];
      store.change({ ...withValues(store.doc, { plate: "", isFirst: true }, cleared(unfit)), pipeline }, []);
    });
  }

  show({ pipeline, plate, is_one_file: isOneFile }: Setup): void {
    this.choice.value = pipeline;
    const which = isOneFile ? " with all plates" : plate && ` of ${plate}`;
    byId("download").textContent = `Download ${targetOf(pipeline).file}${which}`;
  }
}
