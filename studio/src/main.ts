import { Brush } from "./brush";
import { byId, Choice, html } from "./dom";
import { acceptModels, enableExports, offerExports } from "./files";
import { Forms } from "./forms";
import { showGraph } from "./graph";
import { HeightCurve } from "./height_curve";
import { Orientation } from "./orientation";
import { PartPanel } from "./part_panel";
import { cancelAll, get, Latest, showMessage, task, token } from "./server";
import { Store } from "./store";
import { TradeOff } from "./trade_off";
import type { Doc, Field, View } from "./types";
import { Viewer } from "./viewer";

interface Answer { form?: Field[]; view?: View; message?: string; cancelled?: boolean }

/** Every control changes the document. Every change asks for a plan, and every panel shows the answer. */
class Studio {
  private readonly viewer = new Viewer();
  private readonly part = new PartPanel(this.viewer);
  private readonly planning = new Latest("Planning");
  private readonly brush: Brush;
  private readonly forms: Forms;
  private readonly heights: HeightCurve;
  private readonly tradeOff: TradeOff;
  private warnings: string[] = [];

  constructor(private readonly store: Store, mostUpload: number, private readonly startsWithSample: boolean) {
    this.brush = new Brush(this.viewer, store, () => this.part.colourBy("weight"));
    this.forms = new Forms(store);
    this.heights = new HeightCurve(store);
    this.tradeOff = new TradeOff(store);
    new Orientation(store);
    acceptModels(store, mostUpload);
    offerExports(store, (more) => this.showWarnings(more));
    new Choice("panel", (name) => {
      for (const panel of document.querySelectorAll("[data-panel]")) panel.toggleAttribute("hidden", panel.getAttribute("data-panel") !== name);
    });
    byId("cancel").addEventListener("click", cancelAll);
    this.offerUndo();
    store.onChange(() => this.plan());
    this.plan();
  }

  private offerUndo(): void {
    byId("undo").addEventListener("click", () => this.store.undo());
    byId("redo").addEventListener("click", () => this.store.redo());
    document.addEventListener("keydown", (event) => {
      const key = event.key.toLowerCase();
      const isTyping = event.target instanceof HTMLElement && event.target.dataset.typing;
      if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isTyping) return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) this.store.redo();
      else this.store.undo();
    });
  }

  private plan(): void {
    const { doc, canUndo, canRedo } = this.store;
    byId<HTMLButtonElement>("undo").disabled = !canUndo;
    byId<HTMLButtonElement>("redo").disabled = !canRedo;
    byId<HTMLInputElement>("saliency").checked = /^(true|yes|on|1)$/i.test(doc.values.saliency ?? "");
    byId("welcome").hidden = !this.startsWithSample || doc.model !== 0;
    this.heights.showHolds();
    this.planning.run(async (job) => {
      const answer = await (await job.post("plan", doc)).json() as Answer;
      if (answer.view) this.showPlan(doc, answer.view);
      if (this.planning.isOutdated) return;
      if (answer.form) this.forms.show(answer.form, answer.view?.error);
      // The last plan stays in sight, dimmed, and so does all that the user has set.
      document.body.dataset.stale = String(!answer.view);
      showMessage(answer.cancelled ? "Cancelled. Change a setting, or undo, to plan again." : answer.message ?? "");
      enableExports(answer.view !== undefined, answer.form?.find((field) => field.name === "process")?.value);
    });
  }

  private showPlan(doc: Doc, view: View): void {
    byId("name").textContent = view.part.name;
    document.title = `${view.part.name} · slicegraph studio`;
    byId("figures").replaceChildren(...view.plan.figures.map(({ name, value, remark }) =>
      html("div", {}, html("dt", {}, name), html("dd", {}, value), html("dd", {}, remark))));
    this.warnings = view.warnings;
    this.showWarnings([]);
    this.brush.part = view.part;
    this.tradeOff.show(view, !this.planning.isOutdated);
    this.heights.show(view);
    this.part.show(doc, view);
    showGraph(view.graph);
  }

  private showWarnings(more: string[]): void {
    byId("warnings").replaceChildren(...[...new Set([...more, ...this.warnings])].map((warning) => html("li", {}, warning)));
  }
}

task(async () => {
  const session = await get<{ document: Doc; most_upload: number; is_sample: boolean }>("session");
  new Studio(new Store(session.document, token), session.most_upload, session.is_sample);
});
