// What the tests of the page share.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser, sample, Studio } from "./harness.js";

export const browser = await launchBrowser();
after(() => browser.close());

export const pawn = sample("pawn.stl");
export const thicknesses = ({ z }) => z.slice(1).map((top, i) => Math.round((top - z[i]) * 1e6) / 1e6);
export const layersWithin = ({ z }, from, to) => z.filter((height) => height > from && height <= to).length;

/** `words` may be a function that first writes files into the studio's folder. */
export function inStudio(name, words, body) {
  test(name, async (context) => {
    const studio = new Studio();
    context.after(() => studio.stop());
    await (await studio.start(...Array.isArray(words) ? words : words(studio))).show(browser);
    await body(studio, studio.page);
    assert.deepEqual(studio.errors, []);
  });
}

export function unzip(studio, path, into) {
  execFileSync(process.env.PYTHON ?? "python3", ["-m", "zipfile", "-e", path, join(studio.folder, into)]);
}

/** The export is the file that the last `run` wrote, byte for byte. */
export async function assertExportIs(studio, button, file) {
  assert.ok(readFileSync(await studio.export(button)).equals(readFileSync(join(studio.folder, "out", file))), `${button} differs from ${file}`);
}
