import { Vector3 } from "three";
import { turned } from "./documents";
import { byId, html } from "./dom";
import { Globe } from "./globe";
import { recall, remember } from "./memory";
import { jsonOf, Latest } from "./server";
import type { Store } from "./store";
import type { Doc, Part, Pose, Poses } from "./types";

/** The poses of one plate of one model. */
interface Search { subject: string; poses: Poses }

/** The search for a build direction, and the choice among its poses. */
export class Orientation {
  part?: Part;

  private readonly globe = new Globe((pose) => this.take(pose));
  private readonly searching = new Latest("Trying directions");
  private readonly planning = new Latest("Planning the poses");
  private search = recall<Search>("poses");
  private shown?: Poses;

  constructor(private readonly store: Store) {
    byId("reset-up").addEventListener("click", () => this.turnTo(undefined));
    byId("search").addEventListener("click", () => this.searching.run(async (job) => {
      const { subject } = this;
      this.search = { subject, poses: await jsonOf<Poses>(await job.post("poses", store.doc)) };
      remember("poses", this.search);
      this.refresh();
    }));
  }

  turnTo(up: string | undefined): void {
    if (up !== this.store.values.up) this.store.change(turned(this.store.doc, up, this.part?.scale), ["up"]);
  }

  /** Each card has the plan that taking its pose would give, with all that the user has set. */
  refresh(): void {
    if (byId("orientation").hidden) return;
    const poses = this.search?.subject === this.subject ? this.search.poses : undefined;
    const best = poses?.best.map((index) => poses.all[index]) ?? [];
    if (poses !== this.shown) {
      this.globe.show(poses);
      byId("globe-legend").hidden = !poses;
      byId("poses").replaceChildren(...best.map((pose, place) => this.card(pose, place)));
    }
    this.shown = poses;
    const cards = [...byId("poses").children];
    best.forEach((pose, place) => {
      cards[place].setAttribute("aria-pressed", String(this.isPresent(pose)));
      cards[place].children[1].textContent = "…";
    });
    this.planning.run(async (job) => {
      for (const [place, pose] of best.entries()) {
        const { view, message = "" } = await job.ask("sketch", this.docFor(pose));
        if (this.planning.isOutdated) return;
        cards[place].children[1].textContent = view ? `${view.plan.z.length - 1} layers` : "no plan";
        cards[place].setAttribute("title", message);
      }
    });
  }

  private get subject(): string {
    return `${this.store.doc.model} ${/\d+/.exec(this.store.setup?.plate ?? "")?.[0] ?? 1}`;
  }

  private isPresent({ up }: Pose): boolean {
    return this.part !== undefined && new Vector3(...this.part.rows[2]).angleTo(new Vector3(...up)) < 1e-6;
  }

  private docFor(pose: Pose): Doc {
    return this.isPresent(pose) ? this.store.doc : turned(this.store.doc, pose.up.join(","), this.part?.scale);
  }

  private take(pose: Pose): void {
    this.store.change(this.docFor(pose), ["up"]);
  }

  private card(pose: Pose, place: number): HTMLElement {
    const { overhang = 0, contact = 0 } = pose;
    const button = html("button", {}, html("b", {}, `Pose ${place + 1}`), html("span"),
      html("span", {}, `${Math.round(overhang)} mm² overhang`), html("span", {}, `${Math.round(contact)} mm² on the bed`));
    button.addEventListener("click", () => this.take(pose));
    return button;
  }
}
