// The studio's part of the benchmark. It ends with status 1 if a target is missed.
// Usage: node bench.js MODEL
import { launchBrowser, Studio } from "./harness.js";

const median = (values) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];
const browser = await launchBrowser();
const times = { first: [], point: [], stroke: [], file: [], saved: [], fresh: [], stall: [] };

for (let run = 0; run < 3; run++) {
  const studio = new Studio();
  const page = await studio.newPage(browser);
  await page.addInitScript(() => {
    window.stalls = [0];
    new PerformanceObserver((tasks) => window.stalls.push(...tasks.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  });
  const start = Date.now();
  await studio.start(process.argv[2]);
  await page.goto(studio.address.href, { waitUntil: "commit" });
  times.first.push(await page.evaluate(() => new Promise((resolve) => {
    const look = () => document.querySelector("#scene")?.dataset.shows ? resolve(Date.now()) : setTimeout(look, 10);
    look();
  })) - start);
  await studio.rest();
  await page.evaluate(() => { window.stalls = [0]; });

  /** From a press of the button until the figures have changed, on the page's own clock. */
  const timeOfClick = async (selector, x, y) => {
    const box = await page.locator(selector).boundingBox();
    await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
    await page.locator("#scene[data-current=true]").waitFor();
    await page.evaluate(() => {
      window.answered = new Promise((resolve) => addEventListener("pointerdown", (event) => {
        window.pressed = event.timeStamp;
        new MutationObserver(() => resolve(performance.now() - event.timeStamp)).observe(document.querySelector("#figures"), { childList: true });
      }, { capture: true, once: true }));
    });
    await page.mouse.down();
    await page.mouse.up();
    const time = await page.evaluate(() => window.answered);
    await page.locator("#download:enabled").waitFor();
    times.file.push(await page.evaluate(() => performance.now() - window.pressed));
    await studio.rest();
    return time;
  };
  for (const x of [0.2, 0.6, 0.4]) times.point.push(await timeOfClick("#trade-off", x, 0.5));
  await page.getByRole("radio", { name: "Paint" }).check();
  for (const x of [0.45, 0.5, 0.55]) times.stroke.push(await timeOfClick("#scene", x, 0.7));
  times.stall.push(await page.evaluate(() => Math.max(...window.stalls)));

  const before = Date.now();
  studio.run("improve", `model=${process.argv[2]}`, "report=false");
  times.fresh.push(Date.now() - before);
  await studio.stop();
}

const formula = (power) => `slicegraph: 1
inputs: [mesh, limits]
nodes: {own: {use: metric.formula, in: [mesh, limits], with: {density: "abs(nz)^${power}"}}}
outputs: {cost: own}
`;
const lab = new Studio();
lab.write("mine.yaml", formula(1));
await (await lab.start(process.argv[2], "metric=mine.yaml")).show(browser);
for (const power of [2, 3, 4, 5, 6]) {
  await lab.page.locator("#scene[data-current=true]").waitFor();
  await lab.page.evaluate(() => {
    window.answered = new Promise((resolve) => new MutationObserver(() => resolve(Date.now())).observe(document.querySelector("#figures"), { childList: true }));
  });
  const saved = Date.now();
  lab.write("mine.yaml", formula(power));
  times.saved.push(await lab.page.evaluate(() => window.answered) - saved);
  await lab.rest();
}
await lab.stop();
await browser.close();

console.log("| Studio | ms | Target |\n|---|---|---|");
for (const [name, label, target] of [
  ["first", "From the command to the first picture", 2000],
  ["point", "A new point on the curve", 100],
  ["stroke", "A new plan after a stroke", 300],
  ["file", "From either until the file can be downloaded"],
  ["saved", "A new plan after saving a formula", 1000],
  ["stall", "The page's longest task meanwhile, of those over 50 ms"],
  ["fresh", "For comparison, the first plan by `run`, with no cache"],
]) {
  const time = median(times[name]);
  if (time > target) process.exitCode = 1;
  console.log(`| ${label} | ${Math.round(time)} | ${target ? `${target} ms: ${time > target ? "MISSED" : "ok"}` : ""} |`);
}
