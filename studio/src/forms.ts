import { picks } from "./documents";
import { byId, html } from "./dom";
import { type ErrorUnit, isOn, labelOf, namesIn, relabelled, unitOf, withUnit } from "./labels";
import type { Store } from "./store";
import type { Field } from "./types";

/** The settings that matter most, in their order, for every pipeline and for some. The rest are folded away. */
const first = ["max_time", "layers", "min_layer", "max_layer", "machine"];
const further: Partial<Record<string, string[]>> = {
  improve: ["organic"],
  fdm: ["nozzle", "infill", "supports"],
  resin: ["format", "resolution", "build_volume", "exposure", "keeps_uneven_layers"],
  studio: ["metric", "solver"],
};
/** The groups of the command's help that a project has settings for. */
const machineGroups = ["The limits on layers", "The machine and its settings", "The output for the device"];
/** These have controls of their own. */
const elsewhere = ["saliency"];
/** These are in the unit of the metric, and so mean nothing with another. */
const inErrorUnits = ["tolerance", "max_error", "max_layer_error"];

type Control = HTMLInputElement | HTMLSelectElement;

/** Forms for the parameters that the pipeline's nodes declare. */
export class Forms {
  private fields: Field[] = [];
  private layout = "";
  private errorUnit: ErrorUnit = { unit: "", summed: true };
  private readonly controls = new Map<string, Control>();
  private readonly opened = new Set<string>();
  private readonly fault = html("p", { id: "fault", role: "alert" });

  constructor(private readonly store: Store, private readonly turnTo: (up: string | undefined) => void) {}

  ofTheMachine(): string[] {
    return this.fields.filter(({ group }) => machineGroups.includes(group)).map(({ name }) => name);
  }

  inWords(message: string): string {
    return relabelled(message, this.fields.map(({ name }) => name));
  }

  show(fields: Field[], errorUnit = this.errorUnit): void {
    [this.fields, this.errorUnit] = [fields, errorUnit];
    const { values, setup } = this.store;
    const leading = [...first, ...further[setup?.pipeline ?? ""] ?? []].filter((name) => name !== "organic" || setup?.is_project);
    const layout = JSON.stringify([leading, errorUnit.unit, errorUnit.summed, fields.map((field) => [field.name, choicesOf(field), field.optional])]);
    if (layout !== this.layout) this.build(leading);
    this.layout = layout;
    for (const field of fields) {
      const control = this.controls.get(field.name);
      const own = values[field.name] as string | undefined;
      if (control instanceof HTMLSelectElement) {
        control.value = own ?? field.value;
      } else if (control?.type === "checkbox") {
        control.checked = isOn(own ?? field.value);
      } else if (control && !control.dataset.typing) {
        control.value = withUnit(field.name, own ?? "", "s");
        if (own === undefined) control.placeholder = withUnit(field.name, field.value, "s");
      }
    }
  }

  /** Shows a refusal beside the field that it is about, and returns whether there is one. */
  showFault(message: string): boolean {
    this.fault.remove();
    for (const control of this.controls.values()) {
      for (const name of ["aria-invalid", "aria-describedby"]) control.removeAttribute(name);
    }
    // Warnings may follow the cause.
    const named = namesIn(message.split("\nwarning:")[0]);
    const { asked, values } = this.store;
    const suspects = [...asked.filter((name) => named.includes(name)), ...named.filter((name) => name in values), ...asked, ...named];
    const control = message === "" ? undefined : suspects.map((name) => this.controls.get(name)).find((found) => found);
    if (!control) return false;
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", "fault");
    this.fault.textContent = this.inWords(message);
    control.closest("label")?.after(this.fault);
    control.closest("details")?.setAttribute("open", "");
    for (const element of [this.fault, control]) element.scrollIntoView({ block: "nearest" });
    return true;
  }

  private build(leading: string[]): void {
    const focused = [...this.controls].find(([, control]) => control === document.activeElement);
    this.controls.clear();
    const fields = this.fields.filter(({ name }) => !elsewhere.includes(name));
    // What help has no group for belongs to the user's own nodes, which are what they came for.
    const open = [...fields.filter(({ group }) => group === ""), ...leading.flatMap((name) => fields.filter((field) => field.name === name))];
    const folded = fields.filter((field) => !open.includes(field));
    const groups = [...new Set(["The goal", "The error", ...folded.map(({ group }) => group)])];
    byId("forms").replaceChildren(...open.map((field) => this.row(field)), ...groups.flatMap((group) => {
      const members = folded.filter((field) => field.group === group);
      const more = html("details", {}, html("summary", {}, group), ...members.map((field) => this.row(field)));
      more.open = this.opened.has(group);
      more.addEventListener("toggle", () => more.open ? this.opened.add(group) : this.opened.delete(group));
      return members.length > 0 ? [more] : [];
    }));
    if (!focused) return;
    const [name, old] = focused;
    const control = this.controls.get(name);
    control?.focus();
    if (control && old.dataset.typing) [control.value, control.dataset.typing] = [old.value, "yes"];
  }

  private row(field: Field): HTMLElement {
    const control = controlFor(field);
    this.controls.set(field.name, control);
    control.name = field.name;
    control.addEventListener("input", () => { control.dataset.typing = "yes"; });
    control.addEventListener("blur", () => { if (control.isConnected) delete control.dataset.typing; });
    control.addEventListener("change", () => {
      delete control.dataset.typing;
      const text = control instanceof HTMLInputElement && field.flag ? String(control.checked) : control.value.trim();
      // A pipeline's own default may be a file, which the page cannot name.
      const isDefault = text === "" || (control instanceof HTMLSelectElement && !field.choices.includes(text));
      this.set(field.name, isDefault ? undefined : withUnit(field.name, text, "min"));
    });
    const title = `${field.name}: ${field.help}${field.choices.length > 0 ? "" : ` (${field.takes})`}`;
    const unit = unitOf(field, this.errorUnit);
    return html("label", { title }, html("span", {}, labelOf(field.name), ...unit ? [" ", html("small", {}, `(${unit})`)] : []), control);
  }

  private set(name: string, value: string | undefined): void {
    if (name === "up") return this.turnTo(value);
    const rivals = [picks, ["scale", "height"]].find((names) => value !== undefined && names.includes(name)) ?? [];
    this.store.set({ [name]: value }, name === "metric" ? inErrorUnits : rivals);
  }
}

function choicesOf({ choices, value }: Field): string[] {
  return choices.length === 0 || value === "" || choices.includes(value) ? choices : [value, ...choices];
}

function controlFor(field: Field): Control {
  if (field.choices.length === 0) return html("input", { type: field.flag ? "checkbox" : "text", spellcheck: "false", autocomplete: "off" });
  const options = choicesOf(field).map((choice) => html("option", { value: choice }, /^\w+$/.test(choice) ? choice.replaceAll("_", " ") : choice));
  if (field.optional) options.unshift(html("option", { value: "" }, { solver: "best plans", machine: "the project's" }[field.name] ?? "default"));
  return html("select", {}, ...options);
}
