import { byId, Choice, html } from "./dom";
import { figureRows } from "./figures";
import type { Forms } from "./forms";
import { describeLoss } from "./labels";
import type { Store } from "./store";
import type { Setup, View } from "./types";

/** The plates, what the plan gains, and all that the user must know before the download. */
export class ResultPanel {
  private plates?: Choice;
  private last?: View;

  constructor(private readonly store: Store, private readonly forms: Forms) {}

  /** Until the file is made, what is said of it is outdated. */
  awaitPlan(): void {
    this.offerFiles(false);
    const losses = [...new Set(this.store.losses.map(describeLoss))];
    const keepsSize = this.store.losses.some(({ name }) => name === "height") && "scale" in this.store.values;
    byId("losses").textContent = losses.length === 0 ? ""
      : `Cleared: ${losses.join("; ")}.${keepsSize ? " The part keeps its size by a scale." : ""} Undo brings that back.`;
  }

  showSetup({ plates, plate, unused }: Setup): void {
    const list = byId("plates");
    if (list.textContent !== plates.join("")) {
      list.replaceChildren(...plates.filter((name) => name !== "").map((value) =>
        html("label", {}, html("input", { type: "radio", name: "plate", value }), value)));
      this.plates = new Choice("plate", (name) => this.store.change({ ...this.store.doc, plate: name }, []));
    }
    if (this.plates) this.plates.value = plate;
    const words = unused.map((name) => name in (this.store.doc.plates ?? {}) ? `your work on ${name}` : describeLoss({ name, value: this.store.values[name] }));
    byId("unused").textContent = words.length === 0 ? "" : `Kept, but not used here: ${words.join("; ")}.`;
  }

  show(view: View): void {
    const { account, warnings } = view;
    // A sketch for a printer has not come as far as the layers that it replaces. Their column stays, so that nothing jumps.
    const earlier = !account && !view.headings ? this.last : undefined;
    const figures = view.figures.map((figure) =>
      earlier ? { ...figure, before: earlier.figures.find(({ name }) => name === figure.name)?.before ?? "", change: "" } : figure);
    byId("figures").replaceChildren(...figureRows(figures, (earlier ?? view).headings));
    if (!account || !warnings) return;
    this.last = view;
    // The table has what these lines say.
    const lines = account.filter((line) => !/^ *(Before|After|Uniform|Planned):/.test(line));
    byId("account").replaceChildren(...lines.map((line) =>
      html("p", { class: line.startsWith(" ") ? "within" : "" }, this.forms.inWords(line.trim()))));
    byId("warnings").replaceChildren(...[...new Set(warnings)].map((warning) => html("li", {}, this.forms.inWords(warning))));
    this.offerFiles(true);
  }

  private offerFiles(isFinished: boolean): void {
    document.body.dataset.finished = String(isFinished);
    for (const button of document.querySelectorAll<HTMLButtonElement>("button[data-kind], #keep")) button.disabled = !isFinished;
  }
}
