// A lab's own files in the studio.
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { inStudio, pawn, unzip } from "./in_studio.js";

const formula = (density) => `slicegraph: 1
inputs: [mesh, limits]
params: {k: {default: 1}}
nodes:
  own: {use: metric.formula, in: [mesh, limits], with: {density: "${density}"}}
outputs: {cost: own}
`;

/** Saves as editors do, by replacing the file, and waits until the page has taken that up. */
async function save(studio, name, content) {
  const asked = studio.page.waitForRequest(/api\/sketch/);
  studio.write("saving", content);
  renameSync(join(studio.folder, "saving"), join(studio.folder, name));
  await asked;
  await studio.rest();
}

inStudio("a saved metric plans again, and a fault in it shows over the last good plan", (studio) => {
  studio.write("mine.yaml", formula("abs(nz) ^ ${k}"));
  return [pawn, "metric=mine.yaml", "layers=220"];
}, async (studio, page) => {
  const fresh = (...words) => studio.run("improve", `model=${pawn}`, "metric=mine.yaml", "layers=220", ...words).z;
  const first = (await studio.plan()).z;
  assert.deepEqual(first, fresh());
  await save(studio, "mine.yaml", formula("max(nz, 0.05) * ${k}"));
  const second = (await studio.plan()).z;
  assert.notDeepEqual(second, first);
  assert.deepEqual(second, fresh());

  const figures = await studio.text("#figures");
  for (const [content, cause] of [[formula("nz +* 2"), /nz \+\* 2/], ["nodes: [", /mine\.yaml:\d/]]) {
    await save(studio, "mine.yaml", content);
    assert.match(await page.getByRole("alert").textContent(), cause);
    assert.equal(await studio.text("#figures"), figures);
    assert.ok(await page.locator("#download").isDisabled());
  }
  await page.reload();
  await studio.rest();
  assert.equal(await studio.text("#figures"), figures);

  await save(studio, "mine.yaml", formula("abs(nz) ^ ${k}"));
  assert.equal(await page.getByRole("alert").count(), 0);
  await studio.set("k", "3");
  assert.deepEqual((await studio.plan()).z, fresh("k=3"));
});

inStudio("a Python time model is watched with the modules that it imports", (studio) => {
  studio.write("pace.py", "SECONDS = 2\n");
  studio.write("clock.py", "import pace\n\ndef time(slices):\n    return pace.SECONDS + 0 * slices.area\n");
  return [pawn, "process=clock.py", "layers=200", "--pipeline", "studio", "--allow-programs"];
}, async (studio) => {
  assert.equal((await studio.figure("time (estimated)"))[1], "6min 40s");
  await save(studio, "pace.py", "SECONDS = 3.0\n");
  assert.equal((await studio.figure("time (estimated)"))[1], "10min 00s");
});

inStudio("a pipeline of bare nodes is shown, and gives its own files", (studio) => {
  copyFileSync(new URL("../../samples/model_to_gcode.yaml", import.meta.url), join(studio.folder, "mine.yaml"));
  return [pawn, "height=12", "--pipeline", "mine.yaml"];
}, async (studio, page) => {
  assert.ok(await page.getByRole("radio", { name: "mine.yaml" }).isChecked());
  await studio.set("tolerance", "0.2");
  const { layer_count: count } = studio.run("mine.yaml", `model=${pawn}`, "height=12", "tolerance=0.2");
  assert.deepEqual(await studio.figure("layers"), [String(count)]);
  const gcodeIn = (folder) => readFileSync(join(studio.folder, folder, "print.gcode"), "utf8");
  unzip(studio, await studio.export("Download files"), "files");
  assert.equal(gcodeIn("files"), gcodeIn("out"));
  unzip(studio, await studio.export("Pipeline"), "kept");
  assert.equal(studio.run("kept/pipeline.yaml").layer_count, count);

  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.4]);
  assert.match(await studio.text("#unused"), /the edits of the height curve/);
  await save(studio, "mine.yaml", readFileSync(join(studio.folder, "mine.yaml"), "utf8").replace("use: metric.cusp,", "use: metric.cusp, with: {layer_error: peak},"));
  assert.equal((await studio.plan()).layer_count, studio.run("mine.yaml", `model=${pawn}`, "height=12", "tolerance=0.2").layer_count);
});

inStudio("a kept plan is compared with the present one by the measures of both", [pawn, "layers=200", "--pipeline", "studio"], async (studio, page) => {
  studio.write("kept.json", JSON.stringify(await studio.plan()));
  await studio.choose("Compare");
  await studio.press("Keep this plan");
  await studio.set("metric", "cusp");
  await studio.set("layers", "260");
  await page.reload();
  await studio.rest();
  await studio.choose("Compare");
  studio.write("present.json", JSON.stringify(await studio.plan()));

  const errors = ["kept.json", "present.json"].map((plan) => studio.run("optimal", `model=${pawn}`, `plan=${plan}`, "measure=cusp").errors);
  assert.deepEqual(await studio.figure("layers", "#comparison"), ["200", "260"]);
  for (const [name, key] of [["volume error (ideal)", "volume_mm3"], ["mean cusp", "mean_cusp_mm"], ["worst cusp", "max_cusp_mm"]])
    assert.deepEqual((await studio.figure(name, "#comparison")).map(parseFloat), errors.map((each) => Number(each[key].toPrecision(3))), name);
  assert.equal(await page.locator("#height-curve polyline.kept").evaluate((line) => line.points.length), 2 * 200);
  await studio.press("Go back to it");
  assert.equal((await studio.plan()).layer_count, 200);
});
