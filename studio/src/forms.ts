import { byId, html } from "./dom";
import { type ErrorUnit, labelOf, unitOf } from "./labels";
import { noPick, type Store } from "./store";
import type { Field } from "./types";

interface Group {
  /** The parameter that heads it. */
  lead: string;
  title: string;
  /** The parts of the pipeline whose parameters belong to it. */
  parts: string[];
}

const metricGroup: Group = { lead: "metric", title: "Metric", parts: ["parts/cost"] };
const groups: Group[] = [
  { lead: "machine", title: "Machine", parts: ["parts/printer", "parts/limits"] },
  metricGroup,
  { lead: "solver", title: "Solver", parts: ["parts/plan"] },
  { lead: "up", title: "Build direction", parts: ["threemf.project", "parts/placed"] },
];
/** What lies outside those parts, such as the weights, says what counts as an error. */
const groupOf = (field: Field): Group => groups.find((group) => group.parts.includes(field.part)) ?? metricGroup;
/** These are wanted so often that they are never folded away. */
const common = [
  "min_layer", "max_layer", "max_change", "steady", "density", "error", "max_overhang_step", "layers", "max_time", "same_time_as",
  "tolerance", "height",
];
/** These have controls of their own. */
const elsewhere = ["saliency"];

type Control = HTMLInputElement | HTMLSelectElement;

/** Forms for the parameters that the pipeline's nodes declare. */
export class Forms {
  private layout = "";
  private errorUnit: ErrorUnit = { unit: "", summed: true };
  private readonly controls = new Map<string, Control>();
  private readonly opened = new Set<string>();

  constructor(private readonly store: Store) {}

  show(fields: Field[], errorUnit = this.errorUnit): void {
    this.errorUnit = errorUnit;
    const layout = JSON.stringify([errorUnit.unit, errorUnit.summed, fields.map((field) => [field.name, field.choices, field.optional])]);
    if (layout !== this.layout) this.build(fields);
    this.layout = layout;
    for (const field of fields) {
      const control = this.controls.get(field.name);
      const own = this.store.doc.values[field.name] as string | undefined;
      if (control instanceof HTMLSelectElement) {
        control.value = own ?? field.value;
      } else if (control?.type === "checkbox") {
        control.checked = /^(true|yes|on|1)$/i.test(own ?? field.value);
      } else if (control && !control.dataset.typing) {
        control.value = own ?? "";
        if (own === undefined) control.placeholder = field.value;
      }
    }
  }

  private build(fields: Field[]): void {
    const focused = [...this.controls].find(([, control]) => control === document.activeElement)?.[0];
    this.controls.clear();
    const isPlain = (field: Field): boolean => !elsewhere.includes(field.name) && groups.every((group) => group.lead !== field.name);
    byId("forms").replaceChildren(...groups.map((group) => {
      const members = fields.filter((field) => isPlain(field) && groupOf(field) === group);
      const shown = members.filter((field) => common.includes(field.name));
      const folded = members.filter((field) => !shown.includes(field));
      const section = html("section", { "aria-label": group.title },
        ...fields.filter((field) => field.name === group.lead).map((field) => this.row(field, group.title)),
        ...shown.map((field) => this.row(field, labelOf(field))));
      if (folded.length === 0) return section;
      const more = html("details", {}, html("summary", {}, `${folded.length} more`), ...folded.map((field) => this.row(field, labelOf(field))));
      more.open = this.opened.has(group.lead);
      more.addEventListener("toggle", () => more.open ? this.opened.add(group.lead) : this.opened.delete(group.lead));
      section.append(more);
      return section;
    }));
    if (focused) this.controls.get(focused)?.focus();
  }

  private row(field: Field, label: string): HTMLElement {
    const control = this.controlFor(field);
    this.controls.set(field.name, control);
    control.name = field.name;
    control.addEventListener("input", () => { control.dataset.typing = "yes"; });
    control.addEventListener("blur", () => delete control.dataset.typing);
    control.addEventListener("change", () => {
      delete control.dataset.typing;
      const text = control instanceof HTMLInputElement && field.flag ? String(control.checked) : control.value.trim();
      // A count or a tolerance seldom still means anything once one of these has changed.
      const outdated = ["machine", "metric", "solver"].includes(field.name) || field.name in noPick ? noPick : {};
      this.store.set({ ...outdated, [field.name]: text || undefined });
    });
    const title = `${field.name}: ${field.help}${field.choices.length > 0 ? "" : ` (${field.takes})`}`;
    const unit = unitOf(field, this.errorUnit);
    return html("label", { title }, html("span", {}, label, ...unit ? [" ", html("small", {}, `(${unit})`)] : []), control);
  }

  private controlFor(field: Field): Control {
    if (field.choices.length === 0) return html("input", { type: field.flag ? "checkbox" : "text", spellcheck: "false", autocomplete: "off" });
    const options = field.choices.map((choice) => html("option", { value: choice }, /^\w+$/.test(choice) ? choice.replaceAll("_", " ") : choice));
    if (field.optional) options.unshift(html("option", { value: "" }, { solver: "best plans", machine: "the project's" }[field.name] ?? "default"));
    return html("select", {}, ...options);
  }
}
