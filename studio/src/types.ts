// What the page and the server exchange. Lengths are millimetres.

export type Triple = [number, number, number];

/** In the model file's own coordinates, so that it survives a turn. */
export interface Stroke { points: Triple[]; radius: number; weight: number; strength: number }

export interface Edit { tool: string; height: number; range: number; change: number }

export type Values = Record<string, string>;
export interface Drawing { strokes: Stroke[]; edits: Edit[] }

/**
 * All that the user has chosen. A plan is a function of it. Its own drawing is the first plate's, and its values are for
 * all. A plate's values win over those, and an empty one takes one away.
 */
export interface Doc extends Drawing {
  model: number; pipeline: string; values: Values;
  plate?: string; plates?: Record<string, Drawing & { values: Values }>;
}

/** What a document has come to. The only plate has no name. `unused` has parameters, "model", "paint", "edits" and plates. */
export interface Setup {
  name: string; pipeline: string; fitting: string[];
  plates: string[]; plate: string; is_one_file: boolean; is_project: boolean; unused: string[];
}

export interface Field {
  name: string; help: string; group: string; takes: string; value: string;
  flag: boolean; optional: boolean; choices: string[];
}

/** `rows` and `shift` take the model's own coordinates to the bed's. `scale` is the user's share of that. */
export interface Part { name: string; triangles: number; min: Triple; max: Triple; rows: [Triple, Triple, Triple]; shift: Triple; scale?: number }

export interface Plan { z: number[]; error: number; errors: number[]; seconds?: number }

export interface Figure { name: string; before: string; after: string; change: string }

export interface CurvePoint { layers: number; error: number; seconds?: number }

export interface GraphNode { id: string; use: string; from: string[]; seconds: number; cached: boolean }

export interface View {
  part: Part;
  limits: { thinnest: number; thickest: number; z_step: number; pins: number[]; ranges: [number, number][] };
  error: { title: string; unit: string; summed: boolean };
  plan: Plan;
  unedited: Plan;
  /** The layers that the plan replaces, and what the two are called, if the run has come so far. */
  before?: Plan;
  headings?: [string, string];
  figures: Figure[];
  weighted: boolean;
  /** A sketch lacks these three. */
  account?: string[];
  warnings?: string[];
  graph?: GraphNode[];
}

export interface Curves { best: CurvePoint[]; uniform: CurvePoint[] }

export interface Answer { setup?: Setup; form?: Field[]; view?: View; message?: string; cancelled?: boolean }

export interface Pose { up: Triple; score?: number; layers?: number; overhang?: number; contact?: number }
export interface Poses { all: Pose[]; best: number[] }
