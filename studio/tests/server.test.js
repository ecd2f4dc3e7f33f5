import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { program, sample, Studio } from "./harness.js";
import { changedEntries, plannedEntries, writeProject, writeTwoPlates } from "./project.js";

const studio = await new Studio().start(sample("brick.stl"));
after(() => studio.stop());
const { port, searchParams } = studio.address;
const withToken = { "X-Token": searchParams.get("token") };

function ask(method, path, headers, body = "") {
  return new Promise((resolve, reject) => {
    request({ host: "127.0.0.1", port, method, path, headers: { "Content-Length": Buffer.byteLength(body), ...headers } }, async (response) => {
      const pieces = [];
      for await (const piece of response) pieces.push(piece);
      resolve({ status: response.statusCode, type: response.headers["content-type"], bytes: Buffer.concat(pieces) });
    }).on("error", reject).end(body);
  });
}

const post = (route, document) => ask("POST", `/api/${route}`, withToken, typeof document === "string" ? document : JSON.stringify(document));
const messageFor = async (route, document) => JSON.parse((await post(route, document)).bytes).message;

test("it listens on 127.0.0.1 alone, and shares its port with nobody", () => {
  const hex = Number(port).toString(16).toUpperCase().padStart(4, "0");
  const listeners = ["/proc/net/tcp", "/proc/net/tcp6"].filter(existsSync).flatMap((table) =>
    [...readFileSync(table, "utf8").matchAll(new RegExp(`(\\w+):${hex} \\w+:0000 0A`, "g"))].map((match) => match[1]));
  assert.deepEqual(listeners, ["0100007F"]);
  const second = spawnSync(program, ["studio", sample("brick.stl"), "--port", port], { env: studio.environment, timeout: 30_000 });
  assert.equal(second.status, 1);
  assert.match(String(second.stderr), /cannot be used/);
});

test("data and work need the token", async () => {
  assert.match(withToken["X-Token"], /^[0-9a-f]{32}$/);
  const routes = [["GET", "session"], ["GET", "progress"], ["GET", "revision"],
    ...["sketch", "plan", "curve", "compare", "surface", "layers", "weights", "poses", "export", "models", "cancel"].map((route) => ["POST", route])];
  for (const [method, route] of routes) {
    for (const headers of [{}, { "X-Token": "0".repeat(32) }, { "X-Token": withToken["X-Token"].slice(0, 8) }])
      assert.equal((await ask(method, `/api/${route}`, headers)).status, 403, route);
    assert.equal((await ask(method, `/api/${route}`, withToken)).status, 200, route);
  }
});

test("other hosts and origins are refused", async () => {
  for (const headers of [{ Host: `other.invalid:${port}` }, { Host: "127.0.0.1" }, { Origin: "http://other.invalid" }, { Origin: "null" }]) {
    for (const path of ["/", "/api/session"]) assert.equal((await ask("GET", path, { ...withToken, ...headers })).status, 403);
  }
});

test("the page can name no file", async () => {
  const secret = join(studio.folder, "secret.yaml");
  writeFileSync(secret, "slicegraph: 1\nhidden_word: 1\n");
  const everywhere = ["model", "machine", "metric", "solver", "weights", "edits", "plan", "measure", "region_metric", "process", "report_sections", "figures"];
  const further = { improve: ["slicer", "sliced", "plate_plans"], fdm: ["contour", "contour_filter", "path_filter", "writer"], resin: ["contour", "writer"], studio: [] };
  for (const [pipeline, names] of Object.entries(further)) {
    for (const name of [...everywhere, ...names]) {
      // The second is a file that is not there, so the refusal cannot come from finding it.
      for (const value of [secret, "absent.yaml"]) {
        const message = await messageFor("plan", { model: 0, pipeline, values: { [name]: value } });
        assert.match(message, /command line/, `${name} of ${pipeline}`);
        assert.doesNotMatch(message, /hidden_word/);
      }
    }
  }
  assert.match(await messageFor("plan", { model: 0, pipeline: secret }), /command line/);
  const { model } = JSON.parse((await ask("POST", "/api/models?name=two.3mf", withToken, readFileSync(join(studio.folder, writeTwoPlates(studio))))).bytes);
  for (const name of ["metric", "machine", "edits", "weights"])
    assert.match(await messageFor("plan", { model, plates: { plate2: { values: { [name]: secret } } } }), /command line|same for all plates/, name);
  assert.match(await messageFor("plan", { model: 0, values: { metric: "program", program: "true" } }), /cannot be 'program'/);
  assert.match(await messageFor("plan", { model: 77 }), /no model 77/);
  assert.match(await messageFor("export?kind=../secret", { model: 0 }), /kinds of export/);
  assert.equal((await ask("GET", "/../pipelines/studio.yaml", withToken)).status, 404);
  assert.match(await messageFor("models?name=../../escaped.stl", "no model"), /^escaped\.stl/);
  assert.ok(!readdirSync(studio.folder).includes("escaped.stl"));
});

test("requests that are too large or malformed are refused, and it goes on", async () => {
  assert.equal((await ask("POST", "/api/models?name=a.stl", { ...withToken, "Content-Length": 6e8 })).status, 413);
  assert.equal((await ask("POST", "/api/plan", { ...withToken, "Content-Length": 5e6 })).status, 413);
  assert.equal((await ask("POST", "/api/plan", { ...withToken, "Content-Encoding": "gzip" })).status, 411);
  for (const document of ["{", "[".repeat(100_000), { model: "0" }, { model: 0, values: { layers: 3 } }, { model: 0, strokes: 1 }])
    assert.match(await messageFor("plan", document), /malformed/);
  assert.match(await messageFor("plan", { model: 0, edits: [{ height: "x" }] }), /length/);
  assert.equal(await messageFor("plan", { model: 0 }), undefined);
});

test("the curve of an extent has means, in the metric's unit", async () => {
  const { plan, best } = JSON.parse((await post("plan", { model: 0, values: { metric: "cusp" } })).bytes).view;
  const mean = plan.errors.reduce((sum, error, i) => sum + error * (plan.z[i + 1] - plan.z[i]), 0) / plan.z.at(-1);
  for (const { error } of [plan, best.find(({ layers }) => layers === plan.errors.length)])
    assert.ok(Math.abs(error - mean) < 1e-9, `${error}, not ${mean}`);
});

test("a slicer's project is the machine, and comes back whole", async () => {
  writeProject(studio);
  const { model } = JSON.parse((await ask("POST", "/api/models?name=p.3mf", withToken, readFileSync(join(studio.folder, "p.3mf")))).bytes);
  const { z } = JSON.parse((await post("plan", { model })).bytes).view.plan;
  assert.equal(z[1], 0.15);
  assert.ok(z.slice(1).every((top, i) => top - z[i] < 0.1601));

  writeFileSync(join(studio.folder, "back.3mf"), (await post("export?kind=handoff", { model })).bytes);
  assert.deepEqual(changedEntries(studio, "back.3mf"), plannedEntries);
});

test("the layers that it draws enclose the part's volume", async () => {
  const numbers = async (route, Type) => new Type(new Uint8Array((await post(route, { model: 0 })).bytes).buffer);
  const [indices, corners] = [await numbers("surface", Uint32Array), await numbers("surface", Float32Array)];
  let volume = 0;
  for (let i = 2 + 3 * indices[0]; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => corners.subarray(2 + 3 * indices[i + k]));
    volume += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * (a[2] + b[2] + c[2]) / 6;
  }
  const stream = (await numbers("layers", Float32Array)).values();
  const take = () => stream.next().value;
  let stacked = 0;
  for (let layers = take(); layers > 0; layers--) {
    const thickness = -take() + take();
    for (let islands = take(); islands > 0; islands--) {
      for (let rings = take(); rings > 0; rings--) {
        const ring = Array.from({ length: take() }, () => [take(), take()]);
        ring.forEach(([x, y], i) => { stacked += thickness * (ring.at(i - 1)[0] * y - ring.at(i - 1)[1] * x) / 2; });
      }
    }
  }
  assert.ok(Math.abs(stacked / volume - 1) < 0.005, `${stacked} against ${volume}`);
});

test("requests that overlap and are cancelled give what they give alone", async () => {
  const documents = [{}, { layers: "60" }, { metric: "cusp", tolerance: "0.2" }, { quality: "0.3" }, { saliency: "true" }, { up: "x", height: "12" }]
    .map((values) => ({ model: 0, values }));
  const answerTo = async (route, document, job) => {
    const { bytes, type } = await post(`${route}?job=${job}`, document);
    if (type !== "application/json") return bytes.toString("base64");
    const answer = JSON.parse(bytes);
    return answer.cancelled ? "cancelled" : answer.message ?? JSON.stringify(answer.view.plan.z);
  };
  const routes = ["plan", "layers", "sketch"];
  const tasks = Array.from({ length: 180 }, (_, i) => [routes[i % 3], Math.floor(i / 3) * 7 % documents.length, i]);
  const answers = [];
  await Promise.all(Array.from({ length: 6 }, async () => {
    for (let task = tasks.pop(); task; task = tasks.pop()) {
      const [route, index, job] = task;
      const answer = answerTo(route, documents[index], job);
      if (job % 5 === 0) await post(`cancel?job=${job}`, {});
      await ask("GET", `/api/progress?job=${job}`, withToken);
      answers.push([route, index, job, await answer]);
    }
  }));
  const alone = new Map();
  for (const [route, index, job, answer] of answers) {
    const key = `${route} ${index}`;
    if (!alone.has(key)) alone.set(key, await answerTo(route, documents[index], "alone"));
    assert.ok(answer === alone.get(key) || (answer === "cancelled" && job % 5 === 0), key);
  }
  assert.ok(new Set(alone.values()).size >= 10, "the documents differ");
  assert.match(alone.get("plan 1"), /^\[0,0\.2,/);
});

test("it refuses a bad model at the start, and leaves nothing behind", async () => {
  const other = new Studio();
  const refused = spawnSync(program, ["studio", "none.stl"], { env: other.environment, timeout: 30_000 });
  assert.equal(refused.status, 1);
  assert.match(String(refused.stderr), /none\.stl: cannot be read/);
  await other.start(sample("brick.stl"));
  other.process.kill("SIGINT");
  assert.deepEqual(await other.ended, [0, null]);
  assert.deepEqual(readdirSync(other.folder).filter((name) => name !== "cache"), []);
  await other.stop();
});

test("a core shortens the estimate, and reaches the G-code with the followed tops", async () => {
  const model = JSON.parse((await ask("POST", "/api/models?name=pawn.stl", withToken, readFileSync(sample("pawn.stl")))).bytes).model;
  const values = { layers: "330", perimeters: "3", min_layer_time: "0" };
  const both = { ...values, core_layer: "0.3", follow_surface: "true" };
  const secondsOf = async (given) => JSON.parse((await post("export?kind=plan", { model, pipeline: "studio", values: given })).bytes).time_s;
  const estimate = await secondsOf(both);
  assert.ok(estimate < 0.9 * await secondsOf(values));
  const gcode = String((await post("export?kind=fdm", { model, values: both })).bytes);
  assert.ok(Math.abs(Number(/;TIME:(\d+)/.exec(gcode)[1]) / estimate - 1) < 0.15);
  assert.match(gcode, /^G1 X\S+ Y\S+ Z/m);
});
