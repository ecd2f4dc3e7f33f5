import { byId, html } from "./dom";
import { figureRows } from "./figures";
import { recall, remember } from "./memory";
import { type Job, jsonOf, Latest, Refusal } from "./server";
import type { Store } from "./store";
import type { Doc, Figure, Setup, View } from "./types";

interface KeptPlan { doc: Doc; plate: string; placement: string; z: number[]; figures: Figure[] }

/** A plan that the user has kept, beside the present one. Both are measured under the settings of either. */
export class Comparison {
  private readonly measuring = new Latest("Comparing");
  private kept = recall<KeptPlan>("kept");
  private present?: KeptPlan;

  constructor(store: Store, private readonly showCurve: (boundaries: number[] | undefined) => void) {
    byId("keep").addEventListener("click", () => this.keep(this.present));
    byId("forget").addEventListener("click", () => this.keep(undefined));
    byId("restore").addEventListener("click", () => this.kept && store.change(this.kept.doc, []));
  }

  show(doc: Doc, { plate }: Setup, { part, plan, figures }: View): void {
    this.present = { doc, plate, placement: JSON.stringify([part.rows, part.max]), z: plan.z, figures };
    this.refresh();
  }

  refresh(): void {
    const { kept, present } = this;
    for (const id of ["forget", "restore"]) byId<HTMLButtonElement>(id).disabled = !kept;
    this.showCurve(kept?.doc.model === present?.doc.model && kept?.plate === present?.plate ? kept?.z : undefined);
    if (!kept || !present) return this.showTable([], "Keep this plan, and change what you like. Both then show here, and in the height curve.");
    if (byId("comparison").hidden) return;
    if (kept.doc.model !== present.doc.model || kept.plate !== present.plate || kept.placement !== present.placement)
      return this.showTable(asPlanned(kept, present), "The kept plan is of another part or pose, so each has only its own measures.");
    this.measuring.run(async (job) => {
      try {
        const figures = await measured(kept, present, job);
        if (!this.measuring.isOutdated && kept === this.kept) this.showTable(figures, "");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (!error.cancelled) this.showTable(asPlanned(kept, present), `Each has only its own measures: ${error.message}`);
      }
    });
  }

  private keep(plan: KeptPlan | undefined): void {
    this.kept = plan;
    remember("kept", plan);
    this.refresh();
  }

  private showTable(figures: Figure[], remark: string): void {
    byId("comparison").replaceChildren(
      ...remark ? [html("p", { class: "hint" }, remark)] : [],
      ...figures.length > 0 ? [html("table", {}, ...figureRows(figures, ["Kept", "Present"]))] : []);
  }
}

async function measured(kept: KeptPlan, present: KeptPlan, job: Job): Promise<Figure[]> {
  const under = async (doc: Doc): Promise<Figure[]> =>
    (await jsonOf<{ figures: Figure[] }>(await job.post("compare", { ...doc, kept: kept.z, present: present.z }))).figures;
  const now = await under(present.doc);
  const rows = new Set(now.map((figure) => JSON.stringify(figure)));
  const further = (await under(kept.doc)).filter((figure) => !rows.has(JSON.stringify(figure)));
  const isTaken = (figure: Figure): boolean => now.some(({ name }) => name === figure.name);
  return [...now, ...further.map((figure) => isTaken(figure) ? { ...figure, name: `${figure.name}, with the kept settings` } : figure)];
}

function asPlanned(kept: KeptPlan, present: KeptPlan): Figure[] {
  const valueIn = ({ figures }: KeptPlan, name: string): string => figures.find((figure) => figure.name === name)?.after ?? "";
  return [...new Set([...present.figures, ...kept.figures].map(({ name }) => name))]
    .map((name) => ({ name, before: valueIn(kept, name), after: valueIn(present, name), change: "" }));
}
