import { byId, html } from "./dom";
import { Globe } from "./globe";
import { show } from "./numbers";
import { jsonOf, Latest } from "./server";
import { noHeights, type Store } from "./store";
import type { Poses } from "./types";

/** The search for a build direction, and the choice among its poses. */
export class Orientation {
  private readonly globe = new Globe((pose) => this.turnTo(pose.up.join(",")));
  private readonly search = new Latest("Trying directions");
  private searchedModel?: number;

  constructor(private readonly store: Store) {
    byId("reset-up").addEventListener("click", () => this.turnTo(undefined));
    byId("search").addEventListener("click", () => this.search.run(async (job) => {
      const { model } = store.doc;
      const poses = await jsonOf<Poses>(await job.post("poses", { model, values: store.valuesWith(noHeights) }));
      if (model === store.doc.model) this.show(poses);
    }));
    store.onChange(() => {
      if (this.searchedModel !== undefined && this.searchedModel !== store.doc.model) this.show(undefined);
    });
  }

  /** Paint turns with the part. What was said of heights no longer holds. */
  private turnTo(up: string | undefined): void {
    if (up !== this.store.doc.values.up) this.store.change({ values: this.store.valuesWith({ ...noHeights, up }), edits: [] });
  }

  private show(poses: Poses | undefined): void {
    this.searchedModel = poses && this.store.doc.model;
    this.globe.show(poses);
    byId("globe-legend").hidden = !poses;
    byId("poses").replaceChildren(...(poses?.best ?? []).map((index, place) => {
      const { up, score = 0, layers = 0, overhang = 0, contact = 0 } = (poses as Poses).all[index];
      const lines = [`Pose ${place + 1}`, `score ${show(score, 3)}, ${layers} layers`, `${Math.round(overhang)} mm² overhang`, `${Math.round(contact)} mm² on the bed`];
      const button = html("button", {}, lines.join("\n"));
      button.addEventListener("click", () => this.turnTo(up.join(",")));
      return button;
    }));
  }
}
