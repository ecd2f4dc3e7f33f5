import { Brush } from "./brush";
import { Comparison } from "./comparison";
import { byId, Choice } from "./dom";
import { acceptModels, offerExports } from "./files";
import { Forms } from "./forms";
import { showGraph } from "./graph";
import { HeightCurve } from "./height_curve";
import { isOn } from "./labels";
import { recall, remember } from "./memory";
import { Orientation } from "./orientation";
import { PartPanel } from "./part_panel";
import { ResultPanel } from "./result_panel";
import { cancelAll, get, jsonOf, Latest, pause, showMessage, task, watchFiles } from "./server";
import { Store } from "./store";
import { Targets } from "./targets";
import { TradeOff } from "./trade_off";
import type { Answer, Curves, Doc, Field, Setup, View } from "./types";
import { Viewer } from "./viewer";

interface Session { document: Doc; pipelines: string[]; revision: number; most_upload: number; is_sample: boolean }

/** A plan in full, with the document that it is for. */
interface Finished { doc: Doc; setup: Setup; form: Field[]; view: View }

/** A drag has come to rest after this long. */
const restMs = 120;

/**
 * Every control changes the document, and every change asks for a plan: first for a sketch, which writes no file and so
 * keeps up with a drag, and then for the command's whole run, which the figures and the download go by.
 */
class Studio {
  private readonly store: Store;
  private readonly viewer = new Viewer();
  private readonly part = new PartPanel(this.viewer);
  private readonly sketching = new Latest("Planning");
  private readonly finishing = new Latest("Making the file");
  private readonly brush: Brush;
  private readonly forms: Forms;
  private readonly heights: HeightCurve;
  private readonly tradeOff: TradeOff;
  private readonly orientation: Orientation;
  private readonly comparison: Comparison;
  private readonly result: ResultPanel;
  private readonly targets: Targets;
  /** The model and the plate of the plan in sight. */
  private subject?: string;
  private turn = 0;

  constructor(private readonly session: Session) {
    const store = this.store = new Store(session.document);
    this.brush = new Brush(this.viewer, store, () => this.part.colourBy("weight"));
    this.orientation = new Orientation(store);
    this.forms = new Forms(store, (up) => this.orientation.turnTo(up));
    this.heights = new HeightCurve(store);
    this.tradeOff = new TradeOff(store);
    this.comparison = new Comparison(store, (kept) => this.heights.showKept(kept));
    this.result = new ResultPanel(store, this.forms);
    this.targets = new Targets(store, session.pipelines);
    acceptModels(store, this.forms, session.most_upload);
    offerExports(store);
    new Choice("panel", (name) => {
      for (const panel of document.querySelectorAll("[data-panel]")) panel.toggleAttribute("hidden", panel.getAttribute("data-panel") !== name);
      this.orientation.refresh();
      this.comparison.refresh();
    });
    byId("cancel").addEventListener("click", cancelAll);
    this.offerUndo();
    store.onChange(() => this.plan());
    void watchFiles(session.revision, (revision) => {
      [session.revision, store.asked] = [revision, []];
      this.plan();
    });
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
    const { doc, values, canUndo, canRedo } = this.store;
    const turn = ++this.turn;
    byId<HTMLButtonElement>("undo").disabled = !canUndo;
    byId<HTMLButtonElement>("redo").disabled = !canRedo;
    byId<HTMLInputElement>("saliency").checked = isOn(values.saliency);
    byId("welcome").hidden = !this.session.is_sample || doc.model !== 0;
    this.heights.showHolds();
    this.result.awaitPlan();
    this.finishing.abandon();
    this.sketching.run(async (job) => {
      const sketch = await job.ask("sketch", doc);
      if (sketch.setup && sketch.view) this.showPlan(doc, sketch.setup, sketch.view);
      if (turn !== this.turn) return;
      if (sketch.cancelled) this.showRefusal(doc, sketch);
      else this.finish(doc, () => turn === this.turn);
    });
  }

  private finish(doc: Doc, isWanted: () => boolean): void {
    this.finishing.run(async (job) => {
      await pause(restMs);
      if (!isWanted()) return;
      const answer = await job.ask("plan", doc, { curve: "false" });
      if (!isWanted()) return;
      const { setup, form, view } = answer;
      if (!setup || !form || !view) return this.showRefusal(doc, answer);
      remember("finished", { doc, setup, form, view });
      this.store.asked = [];
      this.showFinished({ doc, setup, form, view });
      this.forms.showFault("");
      showMessage("");
      // The plan stands without its curve, which a tall part may have no room for.
      const curves = await job.post("curve", doc).then(jsonOf<Curves>).catch((error: Error) => error.message);
      if (isWanted()) this.tradeOff.showCurves(curves);
    });
  }

  private showSetup(setup: Setup): void {
    this.store.setup = setup;
    byId("name").textContent = setup.name;
    document.title = `${setup.name} · slicegraph studio`;
    this.targets.show(setup);
    this.result.showSetup(setup);
    this.heights.showHolds();
  }

  private showPlan(doc: Doc, setup: Setup, view: View): void {
    const subject = `${doc.model} ${setup.plate}`;
    if (subject !== this.subject) this.tradeOff.showCurves("");
    this.subject = subject;
    document.body.dataset.plan = "current";
    this.showSetup(setup);
    this.result.show(view);
    this.brush.part = view.part;
    this.tradeOff.show(view, !this.sketching.isOutdated);
    this.heights.show(view);
    this.part.show(doc, view, this.session.revision);
    this.orientation.part = view.part;
  }

  private showFinished({ doc, setup, form, view }: Finished): void {
    this.store.setup = setup;
    this.forms.show(form, view.error);
    this.showPlan(doc, setup, view);
    showGraph(view.graph ?? []);
    this.orientation.refresh();
    this.comparison.show(doc, setup, view);
  }

  /** The last plan stays in sight, dimmed, if it is of this part. So does all that the user has set. */
  private showRefusal(doc: Doc, { setup, form, message = "", cancelled }: Answer): void {
    const last = this.subject === undefined ? recall<Finished>("finished") : undefined;
    if (last?.doc.model === doc.model) this.showFinished(last);
    if (setup) this.showSetup(setup);
    if (form) this.forms.show(form);
    document.body.dataset.plan = this.subject === `${doc.model} ${this.store.setup?.plate}` ? "stale" : "none";
    this.result.awaitPlan();
    const text = cancelled ? "Cancelled. Change a setting, or undo, to plan again." : message;
    showMessage(this.forms.showFault(cancelled ? "" : text) ? "" : this.forms.inWords(text));
  }
}

task(async () => {
  new Studio(await get<Session>("session"));
});
