// Nothing that the user has set or drawn goes without a word.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { sample } from "./harness.js";
import { browser, inStudio, pawn, unzip } from "./in_studio.js";

const valueOf = (studio, name) => studio.page.locator(`#forms [name=${name}]`).inputValue();

inStudio("another metric keeps the count, the budget and the edits, and names what it must clear", [pawn, "layers=220", "tolerance=3"], async (studio) => {
  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.4]);
  await studio.set("metric", "cusp");
  assert.equal(await valueOf(studio, "layers"), "220");
  assert.equal(await studio.text("#losses"), "Cleared: Tolerance 3. Undo brings that back.");
  assert.deepEqual((await studio.plan()).z, studio.run("improve", `model=${pawn}`, "metric=cusp", "layers=220", ...await studio.drawnFiles()).z);
  await studio.set("max_time", "25");
  assert.match(await studio.text("#losses"), /^Cleared: Number of layers 220\./);
  await studio.set("metric", "volume_error");
  assert.deepEqual([await valueOf(studio, "max_time"), await studio.text("#losses"), await studio.drawnFiles()], ["25 min", "", ["edits=edits.yaml"]]);
});

inStudio("a pose keeps the part's size and the budget, and its card has the plan's count", [sample("brick.stl"), "up=1,1,1", "height=30", "max_time=5h"],
  async (studio, page) => {
    await studio.choose("Orientation");
    await studio.drag("#height-curve", [0.1, 0.4], [0.9, 0.4]);
    await studio.press("Search directions");
    const card = () => studio.page.getByRole("button", { name: "Pose 1" });
    const promised = Number(/(\d+) layers/.exec(await card().innerText())[1]);
    assert.equal(await card().getAttribute("aria-pressed"), "false");
    await studio.press("Pose 1");
    assert.match(await studio.text("#losses"), /Scale to height 30; the edits of the height curve\. The part keeps its size/);
    assert.deepEqual([(await studio.plan()).layer_count, await valueOf(studio, "max_time")], [promised, "5h"]);
    const heightAt = (...words) => studio.run("optimal", `model=${sample("brick.stl")}`, "top=exact", "up=1,1,1", ...words).z.at(-1);
    assert.equal(heightAt(`scale=${await valueOf(studio, "scale")}`), 30);

    await studio.drag("#height-curve", [0.1, 0.4], [0.9, 0.4]);
    await page.reload();
    await studio.rest();
    await studio.choose("Orientation");
    assert.equal(await card().getAttribute("aria-pressed"), "true");
    await studio.press("Pose 1");
    assert.deepEqual(await studio.drawnFiles(), ["edits=edits.yaml"]);

    await page.locator("#globe").click({ position: { x: 40, y: 60 } });
    await studio.rest();
    const turned = [`up=${await valueOf(studio, "up")}`, `scale=${await valueOf(studio, "scale")}`];
    assert.deepEqual((await studio.plan()).z, studio.run("improve", `model=${sample("brick.stl")}`, "max_time=5h", ...turned).z);
  });

inStudio("a wrong value is marked at its field, also after a reload, and cancelling keeps the edits", [pawn], async (studio, page) => {
  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.4]);
  const [edited, figures] = [await studio.plan(), await studio.text("#figures")];
  const assertFault = async (name, words) => {
    assert.equal(await page.locator("[aria-invalid]").getAttribute("name"), name);
    assert.match(await studio.text(`label:has([name=${name}]) + [role=alert]`), words);
    assert.deepEqual([await studio.text("#name"), await studio.text("#figures")], ["pawn.stl", figures]);
  };
  await studio.set("layers", "3");
  await assertFault("layers", /^“Number of layers” = 3 .*no plan with 3 layers/);
  await studio.press("Undo");
  await studio.set("z_step", "fine");
  await page.reload();
  await studio.rest();
  await assertFault("z_step", /^“Z step” must be a length/);
  await page.locator("#scene[data-shows]").waitFor();
  await studio.press("Undo");

  await page.locator("[name=pixel]").fill("0.0003");
  await page.keyboard.press("Enter");
  await studio.press("Cancel");
  assert.match(await page.getByRole("alert").textContent(), /Cancelled/);
  await studio.press("Undo");
  assert.deepEqual(await studio.plan(), edited);
});

inStudio("a file that cannot be read or planned leaves the work as it was", [pawn], async (studio, page) => {
  await studio.drag("#height-curve", [0.9, 0.4], [0.2, 0.4]);
  const edited = await studio.plan();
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

  await drop("huge.off", Buffer.from("OFF\n4 4 0\n0 0 0\n9e3 0 0\n0 9e3 0\n0 0 9e3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"));
  assert.match(await page.getByRole("alert").textContent(), /^huge\.off cannot be planned/);
  assert.deepEqual([await studio.text("#name"), await studio.plan()], ["pawn.stl", edited]);
  await studio.press("Open it anyway");
  assert.equal(await studio.text("#name"), "huge.off");
  assert.ok(!await page.locator("#figures").isVisible());
  await studio.set("height", "10");
  assert.ok(Math.abs((await studio.plan()).z.at(-1) - 10) < 0.2);

  const odd = "<b>$x, 'y'.stl";
  await drop(odd, readFileSync(sample("brick.stl")));
  assert.equal(await studio.text("#name"), odd);
  assert.equal(await page.locator("header b, img").count(), 0);
  unzip(studio, await studio.export("Pipeline"), "kept");
  assert.deepEqual(studio.run("kept/pipeline.yaml"), studio.run("improve", `model=${sample("brick.stl")}`));
  for (let step = 0; step < 3; step++) await studio.press("Undo");
  assert.deepEqual(await studio.plan(), edited);
});

inStudio("each tab has its own work", [pawn], async (studio, first) => {
  await studio.set("layers", "200");
  await studio.show(browser);
  assert.equal(await valueOf(studio, "layers"), "200");
  await studio.set("layers", "300");
  for (const [page, count] of [[first, 200], [studio.page, 300]]) {
    studio.page = page;
    await page.reload();
    await studio.rest();
    assert.equal((await studio.plan()).layer_count, count);
  }
});
