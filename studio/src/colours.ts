import { clamp } from "./numbers";
import type { Triple } from "./types";

/** Viridis, as in the report. It reads well for colour-blind people, and in grey. */
export const stops: Triple[] = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

export const gradient = `linear-gradient(to right, ${stops.map((stop) => `rgb(${stop.join(" ")})`).join(", ")})`;

export function colourAt(share: number): number[] {
  const place = clamp(share, 0, 1) * (stops.length - 1);
  const stop = Math.min(stops.length - 2, Math.floor(place));
  return stops[stop].map((value, i) => value + (place - stop) * (stops[stop + 1][i] - value));
}

export function shareOf(value: number, [least, most]: [number, number]): number {
  return most > least ? (value - least) / (most - least) : 0.5;
}
