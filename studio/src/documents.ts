// What one plate sees of a document, and the documents that follow from the user's steps.
import type { Doc, Drawing, Values } from "./types";

/** The plate that is shown. The only one has no name. */
export interface Scope { plate: string; isFirst: boolean }

/** One that is undefined goes back to its default. */
export type Changes = Record<string, string | undefined>;

/** The values that pick one plan. Only one of them can hold. */
export const picks = ["layers", "max_error", "max_time", "same_time_as", "same_error_as", "layer", "plan"];
/** The values that belong to one pose of one plate. */
const heights = ["layers", "pins", "ranges", "plan", "edits"];
const ofOnePlate = [...picks, ...heights, "tolerance", "quality"];

export function cleared(names: string[]): Changes {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

function changed(values: Values, changes: Changes): Values {
  return Object.fromEntries(Object.entries({ ...values, ...changes }).filter((entry): entry is [string, string] => entry[1] !== undefined));
}

function sharedValues(doc: Doc, { isFirst }: Scope): Values {
  return isFirst ? doc.values : changed(doc.values, cleared(heights));
}

export function valuesOf(doc: Doc, scope: Scope): Values {
  const own = Object.entries(doc.plates?.[scope.plate]?.values ?? {});
  return changed(sharedValues(doc, scope), Object.fromEntries(own.map(([name, value]) => [name, value || undefined])));
}

export function drawingOf(doc: Doc, scope: Scope): Drawing {
  return (scope.isFirst ? doc : doc.plates?.[scope.plate]) ?? { strokes: [], edits: [] };
}

function withPlate(doc: Doc, plate: string, changes: Partial<Drawing & { values: Values }>): Doc {
  const work = { values: {}, strokes: [], edits: [], ...doc.plates?.[plate], ...changes };
  const plates = { ...doc.plates, [plate]: work };
  if (Object.keys(work.values).length + work.strokes.length + work.edits.length === 0) delete plates[plate];
  return { ...doc, plates: Object.keys(plates).length > 0 ? plates : undefined };
}

export function withValues(doc: Doc, scope: Scope, changes: Changes): Doc {
  const isOwn = ([name]: [string, unknown]): boolean => scope.plate !== "" && ofOnePlate.includes(name);
  const shared = sharedValues(doc, scope);
  const all = Object.entries(changes);
  const own = all.filter(isOwn).map(([name, value]) => [name, value ?? (name in shared ? "" : undefined)] as const);
  const next = { ...doc, values: changed(doc.values, Object.fromEntries(all.filter((entry) => !isOwn(entry)))) };
  return withPlate(next, scope.plate, { values: changed(doc.plates?.[scope.plate]?.values ?? {}, Object.fromEntries(own)) });
}

export function withDrawing(doc: Doc, scope: Scope, changes: Partial<Drawing>): Doc {
  return scope.isFirst ? { ...doc, ...changes } : withPlate(doc, scope.plate, changes);
}

/** Paint turns with the part, and what was said of heights no longer holds. The part keeps its `scale`, and so its size. */
export function turned(doc: Doc, up: string | undefined, scale: number | undefined): Doc {
  const size = "height" in doc.values && scale !== undefined ? { height: undefined, scale: String(scale) } : {};
  const top: Doc = { ...doc, values: changed(doc.values, { ...cleared(heights), ...size, up }), edits: [] };
  return Object.entries(doc.plates ?? {}).reduce(
    (next, [plate, { values }]) => withPlate(next, plate, { values: changed(values, cleared(heights)), edits: [] }), top);
}

/** For another model, without what was said of the last one, and without the values of `more`. */
export function withModel(doc: Doc, model: number, more: string[]): Doc {
  const ofTheModel = ["up", "units", "scale", "height", "plate", "grid", "weights", "pauses", "colour_changes", "sliced", "plate_plans"];
  return { model, pipeline: doc.pipeline, values: changed(doc.values, cleared([...ofOnePlate, ...ofTheModel, ...more])), strokes: [], edits: [] };
}

/** A value, or "paint" or "edits" without one. */
export interface Loss { name: string; value?: string }

/** What the user had set or drawn in one document, and the next lacks. */
export function lossesBetween(before: Doc, after: Doc): Loss[] {
  const works = [[before, after], ...Object.entries(before.plates ?? {}).map(([plate, work]) => [work, after.plates?.[plate]] as const)];
  const losses = works.flatMap(([was, is]): Loss[] => [
    ...Object.entries(was.values).filter(([name, value]) => value !== "" && !is?.values[name]).map(([name, value]) => ({ name, value })),
    ...was.strokes.length > 0 && !is?.strokes.length ? [{ name: "paint" }] : [],
    ...was.edits.length > 0 && !is?.edits.length ? [{ name: "edits" }] : [],
  ]);
  const overruled = Object.entries(after.plates ?? {}).flatMap(([plate, { values }]) =>
    Object.keys(values).filter((name) => values[name] === "" && before.plates?.[plate]?.values[name] === undefined));
  return [...losses, ...overruled.map((name) => ({ name, value: before.values[name] }))];
}
