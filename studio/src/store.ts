import { type Changes, cleared, drawingOf, type Loss, lossesBetween, type Scope, valuesOf, withDrawing, withValues } from "./documents";
import { recall, remember } from "./memory";
import type { Doc, Drawing, Setup, Values } from "./types";

const mostSteps = 200;
const keptOverReload = 20;

/** The document with its history. It outlives a reload. */
export class Store {
  /** What the server last made of it. */
  setup?: Setup;
  /** What the user's last step was about, and what else it took away. */
  asked: string[] = [];
  losses: Loss[] = [];

  private steps: Doc[];
  private at: number;
  private gesture?: object;
  private readonly listeners: (() => void)[] = [];

  constructor(first: Doc) {
    ({ steps: this.steps, at: this.at } = recall<{ steps: Doc[]; at: number }>("steps") ?? { steps: [first], at: 0 });
    this.save();
  }

  get doc(): Doc { return this.steps[this.at]; }
  get canUndo(): boolean { return this.at > 0; }
  get canRedo(): boolean { return this.at + 1 < this.steps.length; }

  /** These two are the shown plate's. */
  get values(): Values { return valuesOf(this.doc, this.scope); }
  get drawing(): Drawing { return drawingOf(this.doc, this.scope); }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Changes that come with the same `gesture`, such as those of one drag, are undone together. */
  change(next: Doc, asked: string[], gesture?: object): void {
    if (JSON.stringify(next) === JSON.stringify(this.doc)) return;
    const kept = this.steps.slice(0, gesture && gesture === this.gesture ? this.at : this.at + 1);
    const losses = lossesBetween(kept.at(-1) ?? this.doc, next).filter(({ name }) => !asked.includes(name));
    this.steps = [...kept, next].slice(-mostSteps);
    this.moveTo(this.steps.length - 1, asked, losses);
    this.gesture = gesture;
  }

  /** `clashing` are the values that cannot hold beside these. */
  set(changes: Changes, clashing: string[] = [], gesture?: object): void {
    this.change(withValues(this.doc, this.scope, { ...cleared(clashing), ...changes }), Object.keys(changes), gesture);
  }

  draw(changes: Partial<Drawing>, gesture?: object): void {
    this.change(withDrawing(this.doc, this.scope, changes), [changes.strokes ? "paint" : "edits"], gesture);
  }

  undo(): void { if (this.canUndo) this.moveTo(this.at - 1); }
  redo(): void { if (this.canRedo) this.moveTo(this.at + 1); }

  private get scope(): Scope {
    const { plates = [""], plate: found = "" } = this.setup ?? {};
    const plate = plates.find((name) => name === this.doc.plate) ?? found;
    return { plate, isFirst: plate === plates[0] };
  }

  private moveTo(step: number, asked: string[] = [], losses: Loss[] = []): void {
    [this.at, this.asked, this.losses, this.gesture] = [step, asked, losses, undefined];
    this.save();
    for (const listener of this.listeners) listener();
  }

  private save(): void {
    for (const reach of [keptOverReload, 0]) {
      const first = Math.max(0, this.at - reach);
      if (remember("steps", { steps: this.steps.slice(first, this.at + reach + 1), at: this.at - first })) return;
    }
  }
}
