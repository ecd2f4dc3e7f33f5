import { html } from "./dom";
import type { Figure } from "./types";

/** The rows of a table of two plans. Without headings it has only the second. */
export function figureRows(figures: Figure[], headings?: [string, string]): HTMLElement[] {
  const rows = figures.map(({ name, before, after, change }) => html("tr", {},
    html("th", { scope: "row" }, name),
    ...headings ? [html("td", {}, before)] : [],
    html("td", { class: "after" }, after, ...headings && change && before !== after ? [html("small", {}, change)] : [])));
  return headings ? [html("tr", {}, html("td"), ...headings.map((heading) => html("th", { scope: "col" }, heading))), ...rows] : rows;
}
