// The page's controls.
import assert from "node:assert/strict";
import { sample } from "./harness.js";
import { inStudio, layersWithin, pawn, thicknesses, unzip } from "./in_studio.js";

inStudio("the trade-off gives the plans of the command line, and a step towards fine is finer", [pawn], async (studio, page) => {
  await page.locator("#scene[data-shows=layers]").waitFor();
  const first = await studio.plan();
  await page.getByRole("slider", { name: "Quality" }).press("ArrowRight");
  await studio.rest();
  assert.ok((await studio.plan()).errors.built_volume_mm3 < first.errors.built_volume_mm3);
  await studio.press("Undo");

  await studio.drag("#trade-off", [0.5, 0.5], [0.8, 0.5]);
  const dragged = await studio.plan();
  assert.ok(dragged.layer_count > first.layer_count && dragged.errors.volume_mm3 < first.errors.volume_mm3);
  assert.deepEqual(dragged, studio.run("improve", `model=${pawn}`, `layers=${dragged.layer_count}`));
  assert.deepEqual((await studio.figure("layers"))[1], String(dragged.layer_count));
  await studio.choose("Pipeline");
  assert.match(await page.locator("#graph .node:not(.ran)").allTextContents().then(String), /threemf\.built\), reused/);
  await studio.press("Undo");
  assert.deepEqual((await studio.plan()).z, first.z);
  await studio.press("Redo");
  assert.deepEqual((await studio.plan()).z, dragged.z);

  await studio.choose("Plan only");
  await studio.set("layers", "");
  await studio.set("metric", "formula");
  assert.match(await page.getByRole("alert").textContent(), /density/i);
  await studio.set("density", "nz^2");
  await studio.set("solver", "greedy");
  await studio.set("tolerance", "0.15");
  const same = [`model=${pawn}`, "machine=filament", "max_change=0.05", "metric=formula", "density=nz^2", "solver=greedy", "tolerance=0.15"];
  assert.deepEqual((await studio.plan()).z, studio.run("profile", ...same).z);
});

inStudio("paint draws layers to itself, and the eraser gives the old plan", [sample("sphere.stl"), "layers=130", "up=x", "scale=1.2"], async (studio) => {
  const plain = await studio.plan();
  await studio.choose("Paint");
  await studio.drag("#scene", [0.44, 0.4], [0.56, 0.4]);
  const painted = await studio.plan();
  assert.equal(painted.layer_count, 130);
  assert.ok(layersWithin(painted, 16, 22) > layersWithin(plain, 16, 22) + 3, "more layers under the paint");
  assert.ok(layersWithin(painted, 0, 12) < layersWithin(plain, 0, 12), "fewer elsewhere");
  assert.equal((await studio.text("#most")).trim(), "10");

  await studio.drag("#scene", [0.5, 0.7], [0.5, 0.7]);
  assert.notDeepEqual(await studio.plan(), painted);
  await studio.choose("Erase");
  await studio.drag("#scene", [0.5, 0.7], [0.5, 0.7]);
  assert.deepEqual(await studio.plan(), painted);
  await studio.drag("#scene", [0.44, 0.4], [0.56, 0.4]);
  assert.deepEqual(await studio.plan(), plain);
});

inStudio("edits, pins and ranges hold the limits, and the exported pipeline has the very same plan", [pawn, "height=15", "layers=90"], async (studio, page) => {
  await page.getByLabel("Saliency", { exact: true }).check();
  await studio.choose("Paint");
  await studio.drag("#scene", [0.49, 0.3], [0.51, 0.3], 2);
  await page.getByLabel("Height (mm)", { exact: true }).fill("3.37");
  await studio.press("Pin height");
  await page.getByLabel("Height (mm)", { exact: true }).fill("6");
  await page.getByLabel("± (mm)").fill("0.5");
  await page.getByLabel("Layer (mm)", { exact: true }).fill("0.1");
  await studio.press("Fix range");
  const before = await studio.plan();
  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.33]);
  assert.match(await studio.text("#edit-cost"), /\+\d+ layers.*% weighted volume error, \+/);

  const plan = await studio.plan();
  const layers = thicknesses(plan);
  assert.ok(layersWithin(plan, 7.5, 10) > layersWithin(before, 7.5, 10));
  assert.deepEqual(plan.z.filter((z) => z < 6.5), before.z.filter((z) => z < 6.5));
  assert.ok(plan.z.includes(3.37) && plan.z.at(-1) === 15);
  assert.equal(layersWithin(plan, 5.5, 6.5), 10);
  assert.ok(layers.every((thickness, i) => thickness >= 0.08 && thickness <= 0.28 && (i < 2 || Math.abs(thickness - layers[i - 1]) < 0.0501)));
  unzip(studio, await studio.export("Pipeline"), "kept");
  assert.deepEqual(studio.run("kept/pipeline.yaml"), plan);
});

inStudio("the height curve follows at once after a drag past a limit, and the cut keeps its height", [pawn, "layers=240"], async (studio, page) => {
  const thicknessAtCursor = async () => {
    const [plan, height] = [await studio.plan(), Number(await page.locator("#at").inputValue())];
    return thicknesses(plan)[plan.z.findLastIndex((z) => z <= height)];
  };
  for (let drag = 0; drag < 3; drag++) await studio.drag("#height-curve", [0.95, 0.55], [0.01, 0.55], 2);
  assert.ok(await thicknessAtCursor() <= 0.09);
  await studio.drag("#height-curve", [0.3, 0.55], [0.6, 0.55], 2);
  assert.ok(await thicknessAtCursor() >= 0.13);

  await page.locator("#layer").fill("100");
  const span = async () => /([\d.]+) mm thick\n([\d.]+) to ([\d.]+) mm/.exec(await studio.text("#layer-name")).slice(1).map(Number);
  const [thickness, bottom, top] = await span();
  assert.ok(Math.abs(top - bottom - thickness) < 1e-9);
  await studio.set("layers", "400");
  const [, from, to] = await span();
  assert.ok(from <= (bottom + top) / 2 && (bottom + top) / 2 <= to);
});

inStudio("it fits windows from 1024 pixels wide, and follows dark mode", [sample("brick.stl")], async (studio, page) => {
  await studio.choose("Paint");
  await studio.choose("Orientation");
  await studio.press("Search directions");
  for (const width of [1280, 1100, 1024]) {
    await page.setViewportSize({ width, height: 700 });
    for (const panel of ["Trade-off", "Compare", "Orientation"]) {
      await studio.choose(panel);
      const faults = await page.evaluate(() => {
        const boxes = [...document.querySelectorAll(":is(header, main, footer, #heights) :is(button, select, input[type=range], .choice)")]
          .filter((control) => control.checkVisibility()).map((control) => [control.outerHTML, control.getBoundingClientRect(), control]);
        const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
        return [
          ...[document.documentElement, ...document.querySelectorAll("header, #result, #forms, footer, footer *, #heights, #tools")]
            .filter((box) => box instanceof HTMLElement && box.scrollWidth > box.clientWidth + 1 && box.clientWidth > 0).map((box) => `${box.id || box.tagName} scrolls`),
          ...boxes.filter(([, box, control]) => box.right > control.closest("header, main, footer, #heights").getBoundingClientRect().right).map(([name]) => `${name} is clipped`),
          ...boxes.filter(([, box], i) => boxes.slice(0, i).some(([, other]) => overlap(box, other))).map(([name]) => `${name} is overprinted`),
        ];
      });
      assert.deepEqual(faults, [], `${panel} at ${width}`);
    }
  }
  const brightness = (property) => page.evaluate((name) => Number(/\d+/.exec(getComputedStyle(document.body)[name])[0]), property);
  assert.ok(await brightness("backgroundColor") > 200 && await brightness("color") < 60);
  await page.emulateMedia({ colorScheme: "dark" });
  assert.ok(await brightness("backgroundColor") < 60 && await brightness("color") > 200);
});

inStudio("every control has a label and works from the keyboard", [pawn, "height=15"], async (studio, page) => {
  await page.getByRole("radio", { name: "Paint" }).check();
  for (const summary of await page.locator("summary").all()) await summary.press("Enter");
  for (const panel of ["Orientation", "Compare", "Pipeline", "Trade-off"]) {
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
  assert.equal(await page.getByLabel("Thinnest layer (mm)").getAttribute("name"), "min_layer");
  assert.equal(await page.getByLabel("Tolerance (mm³)").getAttribute("name"), "tolerance");
  const labels = await page.locator("#forms label > span").allTextContents();
  assert.deepEqual([labels[0], labels.filter((text) => text.includes("_"))], ["Time budget (min)", []]);

  const after = async (selector, ...keys) => {
    for (const key of keys) await page.locator(selector).press(key);
    await studio.rest();
    return studio.plan();
  };
  const first = await studio.plan();
  assert.equal((await after("#count", "ArrowRight")).layer_count, first.layer_count + 1);
  assert.ok((await after("#height-curve", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowLeft")).layer_count > first.layer_count + 1);
  assert.ok("weighted_volume_mm3" in (await after("#scene", "ArrowLeft", "+", "Shift+ArrowUp", "Enter")).errors);
  assert.ok("built_volume_mm3" in (await after("#scene", "Control+z")).errors);
  await page.locator("#layer").press("Home");
  assert.match(await page.locator("#layer-name").textContent(), /^Layer 1 of \d+\n0\.2 mm thick\n0 to 0\.2 mm/);
});
