// For the same values the studio gives the command's files, and says what the command says.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sample } from "./harness.js";
import { assertExportIs, inStudio, pawn, unzip } from "./in_studio.js";
import { writeProject, writeTwoPlates } from "./project.js";

const secondsIn = (text) => [...text.matchAll(/(\d+)(h|min|s)/g)].reduce((sum, [, count, unit]) => sum + count * { h: 3600, min: 60, s: 1 }[unit], 0);
const linesOf = (studio, start) => studio.said.split("\n").map((line) => line.trim()).filter((line) => start.test(line));

async function paintAndEdit(studio) {
  await studio.choose("Paint");
  await studio.drag("#scene", [0.49, 0.3], [0.51, 0.3], 2);
  await studio.drag("#height-curve", [0.3, 0.4], [0.9, 0.37]);
}

inStudio("a project opens as improve gives it, whatever machine was chosen before", [], async (studio, page) => {
  assert.ok(await page.locator("#welcome").isVisible());
  await studio.set("machine", "ultimaker2");
  await studio.set("max_layer", "0.3");
  writeProject(studio);
  await studio.open("p.3mf");
  assert.match(await studio.text("#losses"), /Machine ultimaker2; Thickest layer 0.3/);
  assert.equal(await page.getByLabel("Thickest layer (mm)").getAttribute("placeholder"), "0.16");
  assert.equal(await studio.text("[name=machine] option:checked"), "the project's");

  const plan = studio.run("improve", "model=p.3mf");
  await assertExportIs(studio, "Download 3MF", "plan.3mf");
  await assertExportIs(studio, "Plan", "plan.json");
  await assertExportIs(studio, "Report", "report.html");
  assert.deepEqual(await page.locator("#account p").allTextContents(), linesOf(studio, /^(That is|Set for|Next:)/));
  assert.deepEqual(await studio.figure("thickness").then(([before]) => before), "0.1 mm");
  const [before, after] = (await studio.figure("time (estimated)")).map(secondsIn);
  assert.ok(after <= before && Math.abs(after - plan.time_s) <= 30);
  assert.equal(await page.locator("#height-curve polyline.before").count(), 1);
});

inStudio("with a budget, paint and edits each file is the command's, and the time on screen is the file's", [pawn, "height=20"], async (studio, page) => {
  await studio.set("max_time", "8");
  await paintAndEdit(studio);
  const same = [`model=${pawn}`, "height=20", "max_time=8min", ...await studio.drawnFiles()];
  assert.deepEqual(same.slice(3), ["weights=paint.yaml", "edits=edits.yaml"]);
  studio.run("improve", ...same);
  await assertExportIs(studio, "Download 3MF", "plan.3mf");

  await studio.choose("G-code");
  studio.run("fdm", ...same);
  await assertExportIs(studio, "Download G-code", "print.gcode");
  await assertExportIs(studio, "Report", "report.html");
  const stated = () => Number(/;TIME:(\d+)/.exec(readFileSync(join(studio.folder, "out/print.gcode"), "utf8"))[1]);
  assert.ok(Math.abs(secondsIn((await studio.figure("time (estimated)"))[1]) - stated()) <= 1);
  unzip(studio, await studio.export("Pipeline"), "kept");
  studio.run("kept/pipeline.yaml");
  await assertExportIs(studio, "Download G-code", "print.gcode");

  await studio.press("Clear edits");
  await studio.set("max_time", "9 minutes");
  studio.run("fdm", ...same.slice(0, 2), "max_time=540", ...await studio.drawnFiles());
  await assertExportIs(studio, "Download G-code", "print.gcode");
  assert.ok(stated() <= 540 && Math.abs(secondsIn((await studio.figure("time (estimated)"))[1]) - stated()) <= 1);
  assert.equal(await page.locator("#warnings").getByText("has no effect").count(), 0);
});

inStudio("a resin machine has its screen and its format, and gives the command's file", [sample("sphere.stl"), "height=6"], async (studio, page) => {
  await studio.set("machine", "ember");
  assert.ok(await page.getByRole("radio", { name: "Resin" }).isChecked());
  for (const label of ["File format", "Screen pixels", "Build volume (mm)"]) assert.ok(await page.getByLabel(label).isVisible(), label);
  await studio.set("format", "goo");
  await studio.set("resolution", "640,400");
  await studio.set("build_volume", "32,20,100");
  const same = [`model=${sample("sphere.stl")}`, "height=6", "machine=ember", "resolution=640,400", "build_volume=32,20,100"];
  studio.run("resin", ...same, "format=goo");
  await assertExportIs(studio, "Download resin file", "print.goo");
  await studio.set("format", "png");
  const { layer_count: count } = studio.run("resin", ...same, "format=png");
  unzip(studio, await studio.export("Download"), "masks");
  assert.equal(readFileSync(join(studio.folder, "masks/print.csv"), "utf8").trim().split("\n").length, count + 1);

  await studio.choose("My slicer");
  assert.match(await studio.text("#losses"), /Machine ember/);
  assert.match(await studio.text("#unused"), /File format png/);
});

inStudio("every plate is there, with work of its own", (studio) => [writeTwoPlates(studio)], async (studio, page) => {
  assert.deepEqual(await page.locator("#plates label").allTextContents(), ["plate1", "plate2"]);
  const first = studio.run("improve", "model=two.3mf");
  await assertExportIs(studio, "Download 3MF with all plates", "plan.3mf");

  await studio.choose("plate2");
  await studio.set("layers", "250");
  await paintAndEdit(studio);
  const own = studio.run("improve", "model=two.3mf", "group=plate2", "layers=250", ...await studio.drawnFiles("plate2"));
  await assertExportIs(studio, "Plan", "plan.json");
  studio.write("mine.json", JSON.stringify(own));
  assert.deepEqual(studio.run("improve", "model=two.3mf", "plate_plans=plate2:mine.json").z, first.z);
  const written = JSON.parse(readFileSync(join(studio.folder, "out/plate2.json")));
  assert.deepEqual(written.z, own.z);
  assert.ok(Math.abs(secondsIn((await studio.figure("time (estimated)"))[1]) - written.time_s) <= 30);
  await assertExportIs(studio, "Download", "plan.3mf");
  assert.equal(await page.locator("#warnings").getByText("has no effect").count(), 0);

  await studio.choose("plate1");
  assert.equal(await page.locator("[name=layers]").inputValue(), "");
  assert.deepEqual((await studio.plan()).z, first.z);
  await assertExportIs(studio, "Download", "plan.3mf");
  unzip(studio, await studio.export("Pipeline"), "kept");
  assert.deepEqual(studio.run("kept/plate2.yaml").z, own.z);
  studio.run("kept/pipeline.yaml");
  await assertExportIs(studio, "Download", "plan.3mf");

  await studio.choose("G-code");
  studio.run("fdm", "model=two.3mf");
  await assertExportIs(studio, "Download G-code of plate1", "print.gcode");
  assert.match(readFileSync(join(studio.folder, "out/print.gcode"), "utf8"), /S237[^]*\nM600/);
  await studio.choose("plate2");
  studio.run("fdm", "model=two.3mf", "plate=2", "layers=250", ...await studio.drawnFiles("plate2"));
  await assertExportIs(studio, "Download G-code of plate2", "print.gcode");
});

inStudio("what is left alone is said before the download, in the form's words",
  (studio) => [writeTwoPlates(studio, "support_material = 1", "support_material_style = organic")], async (studio, page) => {
    const reason = page.locator("#account p", { hasText: /^Left alone: .*organic.*“Organic supports” = replace would give/ }).first();
    assert.ok((await reason.boundingBox()).y < (await page.locator("#download").boundingBox()).y);
    await studio.set("organic", "replace");
    assert.doesNotMatch(await studio.text("#account"), /Left alone/);
    studio.run("improve", "model=two.3mf", "organic=replace");
    await assertExportIs(studio, "Download", "plan.3mf");
  });

inStudio("the report opens with the terminal's lines, has every plate, fits a narrow window and follows dark mode", [], async (studio, page) => {
  studio.run("improve", `model=${writeTwoPlates(studio)}`);
  await page.setViewportSize({ width: 1024, height: 700 });
  await page.goto(pathToFileURL(join(studio.folder, "out/report.html")).href);
  assert.deepEqual(await page.locator("h1 + .account p").allTextContents(), linesOf(studio, /^(?!Wrote)./));
  assert.deepEqual(await page.locator("h2.plate").allTextContents(), ["plate1", "plate2", "Details of plate1"]);
  assert.equal(await page.getByRole("img", { name: "The part, coloured by thickness" }).count(), 2);
  for (const mark of ["Volume error (ideal)", "Volume error (as built)"]) assert.equal(await page.getByRole("cell", { name: mark }).count(), 2);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.emulateMedia({ colorScheme: "dark" });
  assert.match(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), /^rgb\(\d\d, \d\d, \d\d\)/);
});
