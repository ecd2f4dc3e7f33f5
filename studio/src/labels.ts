import type { Loss } from "./documents";
import type { Field } from "./types";

/** The parameters whose names do not read well as words. */
const words: Partial<Record<string, string>> = {
  min_layer: "Thinnest layer", max_layer: "Thickest layer", max_change: "Largest change", steady: "Steadiness",
  layers: "Number of layers", max_time: "Time budget", same_time_as: "Same time as layers of", same_error_as: "Same error as layers of",
  max_error: "Total error", max_layer_error: "Error of a layer", max_cusp: "Largest cusp", z_step: "Z step", pixel: "Ray spacing",
  pins: "Pinned heights", pin_flats: "Pin level faces", min_flat_area: "Least level area", ranges: "Fixed ranges",
  top: "End at the top", start_below: "Start below the part", max_overhang_step: "Overhang step", min_overhang_layer: "Overhang layer",
  min_overhang_area: "Least overhang", density: "Density formula", error: "Error formula", height: "Scale to height",
  max_gap: "Widest gap to close", deflection: "STEP deflection", units: "File's unit", grid: "VDB grid", max_memory: "Memory limit",
  max_flow: "Largest flow", min_layer_time: "Least layer time", min_speed: "Least speed", max_infill_layer: "Thickest infill",
  z_speed: "Z speed", z_hop: "Z hop", nozzle: "Nozzle diameter", infill: "Infill share", flow: "Flow factor", skirt: "Skirt loops",
  combine: "Combine weights", topology: "Weight of thin plates", max_topology_area: "Thin plates at risk", uniform_layer: "Compare with layers of",
  up: "Build direction", organic: "Organic supports", only_if_better: "Only if better", format: "File format", resolution: "Screen pixels",
  build_volume: "Build volume", keeps_uneven_layers: "Prints uneven layers", quality: "Surface quality", layer: "Uniform layers of",
  plan: "Given plan", weights: "Weights", measure: "Also measure by", metric: "Error measure",
};

/** What the metric's unit is, and whether a plan's total has it too. */
export interface ErrorUnit { unit: string; summed: boolean }

export function labelOf(name: string): string {
  return words[name] ?? name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
}

export function isOn(flag: string | undefined): boolean {
  return /^(true|yes|on|1)$/i.test(flag ?? "");
}

/** A bare number is seconds on the command line, but nobody counts a print's time in those. */
export function withUnit(name: string, text: string, unit: "min" | "s"): string {
  return name === "max_time" && /^[\d.]+$/.test(text) ? `${text} ${unit}` : text;
}

export function describeLoss({ name, value }: Loss): string {
  if (value === undefined && (name === "paint" || name === "edits")) return name === "paint" ? "the paint" : "the edits of the height curve";
  return `${labelOf(name)} ${withUnit(name, value ?? "", "s")}`.trim();
}

/** A parameter's name in a message: before a value, with an underscore, or as what a sentence is about. */
const mention = /(?<![\w./'-])(?:([a-z][\w.]*)=(?=\S)|([a-z]+(?:_[a-z\d]+)+)(?![\w/'-]|\.\w)|(?<=^|: )([a-z]+)(?= (?:must|cannot|can only|has no|needs|is required)))/gm;

export function namesIn(message: string): string[] {
  return [...message.matchAll(mention)].map((match) => match[1] ?? match[2] ?? match[3]);
}

/** The message with the labels of these parameters in place of their names. */
export function relabelled(message: string, names: string[]): string {
  return message.replace(mention, (whole, valued?: string, underscored?: string, subject?: string) => {
    const name = valued ?? underscored ?? subject ?? "";
    return names.includes(name) ? `“${labelOf(name)}”${valued ? " = " : ""}` : whole;
  });
}

/** The unit of a bare number in the field; empty if it has none. */
export function unitOf(field: Field, error: ErrorUnit): string {
  if (["tolerance", "max_layer_error"].includes(field.name)) return error.unit;
  if (field.name === "max_error") return error.summed ? error.unit : [error.unit, "mm"].filter(Boolean).join(" × ");
  if (/^(list of |table of )?length/.test(field.takes)) return "mm";
  if (field.takes.startsWith("duration")) return field.name === "max_time" ? "min" : "s";
  // Plain numbers name their unit in their help.
  if (!/^(list of )?(number|amount|integer)/.test(field.takes) || field.name === "topology") return "";
  return /mm[²³]?\/s²?|mm[²³]|°C/.exec(field.help)?.[0] ?? (field.help.includes("degrees") ? "°" : "");
}
