import type { Field } from "./types";

/** The parameters whose names do not read well as words. */
const words: Partial<Record<string, string>> = {
  min_layer: "Thinnest layer", max_layer: "Thickest layer", max_change: "Largest change", steady: "Steadiness",
  layers: "Number of layers", max_time: "Time budget", same_time_as: "Time of layers of", same_error_as: "Error of layers of",
  max_error: "Total error", max_layer_error: "Error of a layer", max_cusp: "Largest cusp", z_step: "Z step", pixel: "Ray spacing",
  pins: "Pinned heights", pin_flats: "Pin level faces", min_flat_area: "Least level area", ranges: "Fixed ranges",
  top: "End at the top", start_below: "Start below the part", max_overhang_step: "Overhang step", min_overhang_layer: "Overhang layer",
  min_overhang_area: "Least overhang", density: "Density formula", error: "Error formula", height: "Scale to height",
  max_gap: "Widest gap to close", deflection: "STEP deflection", units: "File's unit", grid: "VDB grid", max_memory: "Memory limit",
  max_flow: "Largest flow", min_layer_time: "Least layer time", min_speed: "Least speed", max_infill_layer: "Thickest infill",
  z_speed: "Z speed", z_hop: "Z hop", nozzle: "Nozzle diameter", infill: "Infill share", flow: "Flow factor", skirt: "Skirt loops",
  combine: "Combine weights", topology: "Weight of thin plates", max_topology_area: "Thin plates at risk", uniform_layer: "Compare with layers of",
};

/** What the metric's unit is, and whether a plan's total has it too. */
export interface ErrorUnit { unit: string; summed: boolean }

export function labelOf(field: Field): string {
  return words[field.name] ?? field.name[0].toUpperCase() + field.name.slice(1).replaceAll("_", " ");
}

/** The unit of a bare number in the field; empty if it has none. */
export function unitOf(field: Field, error: ErrorUnit): string {
  if (["tolerance", "max_layer_error"].includes(field.name)) return error.unit;
  if (field.name === "max_error") return error.summed ? error.unit : [error.unit, "mm"].filter(Boolean).join(" × ");
  if (/^(list of |table of )?length/.test(field.takes)) return "mm";
  if (field.takes.startsWith("duration")) return "s";
  // Plain numbers name their unit in their help.
  if (!/^(list of )?(number|amount|integer)/.test(field.takes) || field.name === "topology") return "";
  return /mm[²³]?\/s²?|mm[²³]|°C/.exec(field.help)?.[0] ?? (field.help.includes("degrees") ? "°" : "");
}
