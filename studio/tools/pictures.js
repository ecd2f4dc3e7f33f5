// Takes the pictures of the README and the manual anew, from the studio and from reports.
// Usage: node studio/tools/pictures.js [MODEL], where the model is for the README's two.
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser, program, sample, Studio } from "../tests/harness.js";

const model = resolve(process.argv[2] ?? sample("pawn.stl"));
const pawn = `model=${sample("pawn.stl")}`;
const pathFor = (name) => fileURLToPath(new URL(`../../docs/pictures/${name}.png`, import.meta.url));
const browser = await launchBrowser();
const studio = await (await new Studio().start(model)).show(browser);
const { page } = studio;

await page.locator("#scene[data-current=true]").waitFor();
await page.screenshot({ path: pathFor("studio") });

/** From a heading of a command's report, over so many sections. */
async function fromReport(name, heading, sections, ...words) {
  execFileSync(program, [...words, "-o", name], { cwd: studio.folder, env: studio.environment, stdio: "pipe" });
  await page.goto(pathToFileURL(join(studio.folder, name, "report.html")).href);
  const clip = await page.evaluate(([start, count]) => {
    const headings = [...document.querySelectorAll("h1, h2")];
    const first = headings.findIndex((each) => each.textContent.includes(start));
    const { x, y, width } = headings[first].getBoundingClientRect();
    const end = headings[first + count]?.getBoundingClientRect().top ?? document.body.getBoundingClientRect().bottom + 20;
    return { x: x - 10, y: y - 10, width: width + 20, height: end - y - 5 };
  }, [heading, sections]);
  await page.screenshot({ path: pathFor(name), clip, fullPage: true });
}

await fromReport("report", "Layer plan", 2, "run", "improve", `model=${model}`);
await fromReport("cusp", "Layer plan", 1, "run", "profile", pawn, "tolerance=0.15", "first_layer=0");
await fromReport("solvers", "Volume error against", 1, "run", "compare", pawn, "layers=220");
await fromReport("saliency", "Weights on", 1, "run", "optimal", pawn, "weights=saliency");
await fromReport("medial", "Some layers", 1, "run", "contours", pawn, "up=1,0,2", "layer=1", "first_layer=0");
await fromReport("poses", "The best poses", 2, "run", "orient", pawn, "tolerance=0.15");
await fromReport("faces", "Faces", 1, "run", "exact", `model=${sample("knob.step")}`, "min_layer=0.04", "face_tolerances=sphere:0.05", "contours=false");
await fromReport("toolpaths", "Some layers", 1, "run", "fdm", `model=${sample("brick.stl")}`);
await fromReport("boards", "Boards", 1, "run", "laser", pawn, "scale=4", "sheets=8", "align=both", "build_volume=600,220");
await fromReport("sweep", "pawn.stl", 1, "sweep", "alexa-curves");
await studio.stop();
await browser.close();
