import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser, sample, Studio } from "./harness.js";
import { changedEntries, plannedEntries, writeProject } from "./project.js";

const browser = await launchBrowser();
after(() => browser.close());

const pawn = sample("pawn.stl");
const thicknesses = ({ z }) => z.slice(1).map((top, i) => Math.round((top - z[i]) * 1e6) / 1e6);
const layersWithin = ({ z }, from, to) => z.filter((height) => height > from && height <= to).length;

function inStudio(name, words, body) {
  test(name, async (context) => {
    const studio = new Studio();
    context.after(() => studio.stop());
    await (await studio.start(...words)).show(browser);
    await body(studio, studio.page);
    assert.deepEqual(studio.errors, []);
  });
}

inStudio("the trade-off and the quality give the plans of the command line", [pawn], async (studio, page) => {
  await page.locator("#scene[data-shows=layers]").waitFor();
  const first = await studio.plan();
  await studio.drag("#trade-off", [0.5, 0.5], [0.8, 0.5]);
  const dragged = await studio.plan();
  assert.ok(dragged.layer_count > first.layer_count && dragged.errors.volume_mm3 < first.errors.volume_mm3);
  const same = [`model=${pawn}`, "machine=filament", "max_change=0.05", "report=false"];
  assert.deepEqual(dragged.z, studio.run("optimal", ...same, "top=exact", "pin_flats=true", `layers=${dragged.layer_count}`).z);
  await page.getByRole("radio", { name: "Pipeline" }).check();
  assert.match(await page.locator("#graph .node:not(.ran)").allTextContents().then(String), /solve\.family\), reused/);
  await page.getByRole("radio", { name: "Trade-off" }).check();

  await studio.press("Undo");
  assert.deepEqual((await studio.plan()).z, first.z);
  await studio.press("Redo");
  assert.deepEqual((await studio.plan()).z, dragged.z);

  await page.getByRole("slider", { name: "Quality" }).fill("0.3");
  await studio.rest();
  assert.deepEqual((await studio.plan()).z, studio.run("quality", ...same, "quality=0.3").z);
  await studio.set("metric", "formula");
  assert.match(await page.getByRole("alert").textContent(), /density/);
  await studio.set("density", "nz^2");
  await studio.set("solver", "greedy");
  await studio.set("tolerance", "0.15");
  assert.deepEqual((await studio.plan()).z, studio.run("profile", ...same, "metric=formula", "density=nz^2", "solver=greedy", "tolerance=0.15").z);
});

inStudio("paint draws layers to itself, and the eraser lets them go", [sample("sphere.stl"), "layers=110", "up=x", "scale=1.2"], async (studio, page) => {
  const plain = await studio.plan();
  await page.getByRole("radio", { name: "Paint" }).check();
  await studio.drag("#scene", [0.44, 0.4], [0.56, 0.4]);
  const painted = await studio.plan();
  assert.equal(painted.layer_count, 110);
  assert.ok(layersWithin(painted, 16, 22) > layersWithin(plain, 16, 22) + 3, "more layers under the paint");
  assert.ok(layersWithin(painted, 0, 12) < layersWithin(plain, 0, 12), "fewer elsewhere");
  assert.equal((await page.locator("#most").textContent()).trim(), "10");

  await page.getByRole("radio", { name: "Erase" }).check();
  await page.getByLabel("Radius").fill("25");
  await studio.drag("#scene", [0.44, 0.4], [0.56, 0.4]);
  assert.ok(Math.abs((await studio.plan()).errors.weighted_volume_mm3 / plain.errors.volume_mm3 - 1) < 1e-6);
});

inStudio("edits, pins and ranges hold the limits, and every export has the very same plan", [pawn, "height=15"], async (studio, page) => {
  await page.getByLabel("Saliency", { exact: true }).check();
  await page.getByRole("radio", { name: "Paint" }).check();
  await studio.drag("#scene", [0.49, 0.3], [0.51, 0.3], 2);
  await page.getByLabel("Height (mm)", { exact: true }).fill("3.37");
  await studio.press("Pin height");
  await page.getByLabel("Height (mm)", { exact: true }).fill("6");
  await page.getByLabel("± (mm)").fill("0.5");
  await page.getByLabel("Layer (mm)", { exact: true }).fill("0.1");
  await studio.press("Fix range");
  const before = await studio.plan();
  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.33]);
  assert.match(await page.locator("#edit-cost").textContent(), /\+\d+ layers.*% weighted volume error, \+/);

  const plan = await studio.plan();
  const layers = thicknesses(plan);
  assert.ok(layersWithin(plan, 7.5, 10) > layersWithin(before, 7.5, 10));
  assert.deepEqual(plan.z.filter((z) => z < 6.5), before.z.filter((z) => z < 6.5));
  assert.ok(plan.z.includes(3.37) && plan.z.at(-1) === 15);
  assert.equal(layersWithin(plan, 5.5, 6.5), 10);
  assert.ok(layers.every((thickness, i) => thickness >= 0.08 && thickness <= 0.3 && (i < 2 || Math.abs(thickness - layers[i - 1]) < 0.0501)));

  const unzip = (path, into) => execFileSync(process.env.PYTHON ?? "python3", ["-m", "zipfile", "-e", path, join(studio.folder, into)]);
  unzip(await studio.export("Pipeline"), "kept");
  assert.deepEqual(studio.run("kept/pipeline.yaml"), plan);
  const gcode = readFileSync(await studio.export("G-code"), "utf8");
  assert.deepEqual([...gcode.matchAll(/^;Z:(.*)$/gm)].map((match) => Number(match[1])), plan.z.slice(1));
  const handoff = await studio.export("3MF");
  studio.run("handoff", `model=${pawn}`, "height=15", `plan=${await studio.export("Plan")}`, "report=false");
  assert.ok(readFileSync(handoff).equals(readFileSync(join(studio.folder, "out/plan.3mf"))));
  assert.match(readFileSync(await studio.export("Report"), "utf8"), /coloured by thickness/);

  await studio.set("machine", "ember");
  assert.ok(await page.getByRole("button", { name: "G-code" }).isDisabled());
  unzip(await studio.export("Resin file"), "resin");
  assert.deepEqual(JSON.parse(readFileSync(join(studio.folder, "resin/config.json"))).Layers.map((layer) => layer.Z), (await studio.plan()).z.slice(1));
});

inStudio("a click on a pose or on the sphere turns the part", [sample("brick.stl"), "up=1,1,1"], async (studio, page) => {
  const tilted = await studio.plan();
  await page.getByRole("radio", { name: "Orientation" }).check();
  await studio.press("Search directions");
  await studio.press("Pose 1");
  const best = await studio.plan();
  assert.ok(best.errors.volume_mm3 < tilted.errors.volume_mm3 / 2);
  await page.locator("#globe").click({ position: { x: 40, y: 60 } });
  await studio.rest();
  const up = await page.locator("[name=up]").inputValue();
  assert.notDeepEqual((await studio.plan()).z, best.z);
  assert.deepEqual((await studio.plan()).z, studio.run("studio", `model=${sample("brick.stl")}`, `up=${up}`, "report=false").z);
});

inStudio("bad settings, bad models, cancelling and reloading keep the edits", [pawn], async (studio, page) => {
  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.4]);
  const edited = await studio.plan();
  await studio.set("layers", "3");
  assert.match(await page.getByRole("alert").textContent(), /no plan with 3 layers/);
  await page.reload();
  await studio.rest();
  await studio.set("min_layer", "thin");
  assert.match(await page.getByRole("alert").textContent(), /^min_layer must be a length/);
  await studio.press("Undo");
  await studio.press("Undo");

  const drop = async (name, bytes) => {
    await page.evaluate(([fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(content)], fileName));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, [name, [...bytes]]);
    await studio.rest();
  };
  await drop("<img src=x>.stl", Buffer.from("no model"));
  assert.match(await page.getByRole("alert").textContent(), /^<img src=x>\.stl/);

  await page.locator("details:has([name=pixel]) summary").click();
  await page.locator("[name=pixel]").fill("0.0003");
  await page.keyboard.press("Enter");
  await studio.press("Cancel");
  assert.match(await page.getByRole("alert").textContent(), /Cancelled/);
  await studio.press("Undo");
  assert.deepEqual(await studio.plan(), edited);

  const odd = "<b>$x, 'y'.stl";
  await drop(odd, readFileSync(sample("brick.stl")));
  assert.equal(await page.locator("#name").textContent(), odd);
  assert.equal(await page.locator("b, img").count(), 0);
  execFileSync(process.env.PYTHON ?? "python3", ["-m", "zipfile", "-e", await studio.export("Pipeline"), studio.folder]);
  copyFileSync(sample("brick.stl"), join(studio.folder, "brick.stl"));
  assert.deepEqual(studio.run("pipeline.yaml"), studio.run("studio", "model=brick.stl"));
  await studio.press("Undo");
  assert.deepEqual(await studio.plan(), edited);
});

inStudio("every control has a label and works from the keyboard", [pawn, "height=15"], async (studio, page) => {
  await page.getByRole("radio", { name: "Paint" }).check();
  for (const summary of await page.locator("summary").all()) await summary.press("Enter");
  for (const panel of ["Orientation", "Pipeline", "Trade-off"]) {
    await page.getByRole("radio", { name: panel }).check();
    const controls = await page.locator("button, input, select, canvas, [tabindex]").filter({ visible: true }).evaluateAll((all) =>
      all.map((element) => ({
        html: element.outerHTML,
        name: element.getAttribute("aria-label") ?? (element.tagName === "BUTTON" ? element : element.labels?.[0])?.textContent,
        reachable: element.tabIndex >= 0,
      })));
    assert.ok(controls.length > 60);
    assert.deepEqual(controls.filter(({ name, reachable }) => !name?.trim() || !reachable), []);
  }
  const after = async (selector, ...keys) => {
    for (const key of keys) await page.locator(selector).press(key);
    await studio.rest();
    return studio.plan();
  };
  const first = await studio.plan();
  assert.equal((await after("#count", "ArrowRight")).layer_count, first.layer_count + 1);
  assert.ok((await after("#height-curve", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowLeft")).layer_count > first.layer_count + 1);
  assert.ok("weighted_volume_mm3" in (await after("#scene", "ArrowLeft", "+", "Shift+ArrowUp", "Enter")).errors);
  assert.ok("volume_mm3" in (await after("#scene", "Control+z")).errors);
  await page.locator("#layer").press("Home");
  assert.match(await page.locator("#layer-name").textContent(), /^Layer 1 of \d+\n0 to 0\.2 mm/);
});

inStudio("it starts without a model, names its fields in words, and opens and returns a slicer's project", [], async (studio, page) => {
  assert.ok(await page.locator("#welcome").isVisible());
  assert.equal(await page.getByLabel("Thinnest layer (mm)").getAttribute("name"), "min_layer");
  assert.equal(await page.getByLabel("Tolerance (mm³)").getAttribute("name"), "tolerance");
  assert.deepEqual((await page.locator("#forms label > span").allTextContents()).filter((text) => text.includes("_")), []);

  writeProject(studio);
  await page.getByLabel("Model file").setInputFiles(join(studio.folder, "p.3mf"));
  await page.locator("#name", { hasText: "p.3mf" }).waitFor();
  await studio.rest();
  assert.ok(!await page.locator("#welcome").isVisible());
  assert.equal(await page.getByLabel("Thickest layer (mm)").getAttribute("placeholder"), "0.16");
  assert.equal(await page.locator("[name=machine] option:checked").textContent(), "the project's");
  assert.deepEqual(changedEntries(studio, await studio.export("3MF")), plannedEntries);
});
