// Starts the real program and a real Chromium, as a user would.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium, firefox } from "playwright-core";

export const program = resolve(process.env.SLICEGRAPH_PROGRAM ?? fileURLToPath(new URL("../../build/bin/slicegraph", import.meta.url)));
export const sample = (name) => join(dirname(program), "../share/slicegraph/models", name);

const onPath = (name) => process.env.PATH.split(":").map((folder) => join(folder, name)).find(existsSync);

let firefoxDownloads;

/** Chromium, or the program that FIREFOX names. */
export function launchBrowser() {
  if (process.env.FIREFOX) {
    firefoxDownloads = mkdtempSync(join(tmpdir(), "studio-downloads-"));
    process.on("exit", () => rmSync(firefoxDownloads, { recursive: true, force: true }));
    // An ordinary Firefox is driven by WebDriver BiDi, and has WebGL only on a display.
    return firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX, headless: !process.env.DISPLAY,
      downloadsPath: firefoxDownloads, firefoxUserPrefs: { "webgl.force-enabled": true } });
  }
  const executablePath = process.env.CHROMIUM ?? onPath("chromium");
  if (!executablePath) throw new Error("there is no Chromium");
  // Without a graphics card, WebGL is drawn in software.
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic"] });
}

export class Studio {
  folder = mkdtempSync(join(tmpdir(), "studio-test-"));
  errors = [];

  get environment() {
    return { ...process.env, XDG_CACHE_HOME: join(this.folder, "cache"), TMPDIR: this.folder };
  }

  async start(...words) {
    this.process = spawn(program, ["studio", ...words], { cwd: this.folder, env: this.environment, stdio: ["ignore", "pipe", "ignore"] });
    this.ended = once(this.process, "exit");
    const [line] = await Promise.race([once(createInterface(this.process.stdout), "line"), this.ended]);
    this.address = new URL(line);
    return this;
  }

  async newPage(browser) {
    this.context ??= await browser.newContext({ viewport: { width: 1366, height: 730 } });
    this.page = await this.context.newPage();
    this.page.setDefaultTimeout(90_000);
    this.page.on("pageerror", (error) => this.errors.push(error.message));
    this.page.on("console", (message) => { if (message.type() === "error") this.errors.push(message.text()); });
    this.page.on("request", (request) => {
      if (/^(http|ws)/.test(request.url()) && new URL(request.url()).origin !== this.address.origin) this.errors.push(request.url());
    });
    return this.page;
  }

  async show(browser) {
    await (await this.newPage(browser)).goto(this.address.href);
    await this.rest();
    return this;
  }

  /** Waits until the page has caught up. */
  rest() {
    return this.page.locator("body[data-state=idle]").waitFor();
  }

  /** Between two points of an element, given as shares of its size. */
  async drag(selector, from, to, steps = 4) {
    const box = await this.page.locator(selector).boundingBox();
    const pixel = ([x, y]) => [box.x + x * box.width, box.y + y * box.height];
    await this.page.mouse.move(...pixel(from));
    await this.page.mouse.down();
    await this.page.mouse.move(...pixel(to), { steps });
    await this.page.mouse.up();
    await this.rest();
  }

  async press(name) {
    await this.page.getByRole("button", { name }).click();
    await this.rest();
  }

  async choose(name) {
    await this.page.getByRole("radio", { name, exact: true }).check();
    await this.rest();
  }

  async open(name) {
    await this.page.getByLabel("Model file").setInputFiles(resolve(this.folder, name));
    await this.rest();
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  /** A row of the table of figures, or of another: before, and after without its change. */
  figure(name, table = "#figures") {
    return this.page.locator(`${table} tr`, { has: this.page.getByRole("rowheader", { name, exact: true }) }).locator("td")
      .evaluateAll((cells) => cells.map((cell) => cell.firstChild?.textContent ?? ""));
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
  }

  /** Writes what is drawn on the first plate, or on a named one, as files. Returns the words that give them to a command. */
  async drawnFiles(plate) {
    const { steps, at } = await this.page.evaluate(() => JSON.parse(sessionStorage.getItem("steps")).value);
    const { strokes, edits } = plate ? steps[at].plates[plate] : steps[at];
    this.write("paint.yaml", JSON.stringify({ slicegraph: 1, weights: [{ strokes }] }));
    this.write("edits.yaml", JSON.stringify({ slicegraph: 1, edits }));
    return [...strokes.length > 0 ? ["weights=paint.yaml"] : [], ...edits.length > 0 ? ["edits=edits.yaml"] : []];
  }

  async set(name, value) {
    const control = this.page.locator(`#forms [name=${name}]`);
    if (!await control.isVisible()) await this.page.locator(`details:has([name=${name}]) summary`).click();
    if (await control.evaluate((element) => element.tagName === "SELECT")) {
      await control.selectOption(value);
    } else {
      await control.fill(value);
      await control.press("Enter");
    }
    await this.rest();
  }

  /** Returns the path of the file. */
  async export(name) {
    const click = () => this.page.locator("button[data-kind]", { hasText: new RegExp(`^${name}`) }).click();
    if (firefoxDownloads) return click().then(() => this.savedByFirefox());
    const [download] = await Promise.all([this.page.waitForEvent("download"), click()]);
    const path = join(this.folder, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /** Playwright misses most of Firefox's events for downloads, so this watches their folder. */
  async savedByFirefox() {
    for (let tries = 0; tries < 300; tries++) {
      await new Promise((done) => setTimeout(done, 300));
      const [name, partial] = readdirSync(firefoxDownloads);
      if (!name || partial || name.endsWith(".part") || statSync(join(firefoxDownloads, name)).size === 0) continue;
      renameSync(join(firefoxDownloads, name), join(this.folder, name));
      return join(this.folder, name);
    }
    throw new Error("Firefox saved nothing");
  }

  async plan() {
    return JSON.parse(readFileSync(await this.export("Plan")));
  }

  /** The plan of `slicegraph run`, computed afresh. Its summary is then in `said`. */
  run(...words) {
    this.said = execFileSync(program, ["run", ...words, "--no-cache"], { cwd: this.folder, stdio: "pipe", encoding: "utf8" });
    return JSON.parse(readFileSync(join(this.folder, "out/plan.json")));
  }

  async stop() {
    await this.context?.close();
    this.process?.kill();
    await this.ended;
    rmSync(this.folder, { recursive: true });
  }
}
