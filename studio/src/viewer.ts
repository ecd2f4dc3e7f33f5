import { Mesh, MOUSE, PerspectiveCamera, Raycaster, Vector2, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { arrowOf, byId, type Point } from "./dom";
import { surfaceOf, type Order } from "./scene";
import type { Frame } from "./scene_worker";
import type { Part } from "./types";

const fieldOfView = 28;
const slopeOfView = Math.tan(fieldOfView / 360 * Math.PI);

/** The camera and the canvas. A worker draws the pictures. */
export class Viewer {
  readonly canvas = byId<HTMLCanvasElement>("scene");

  private readonly worker = new Worker("/scene_worker.js", { type: "module" });
  private readonly camera = new PerspectiveCamera(fieldOfView);
  private readonly controls: OrbitControls;
  private readonly surface = new Mesh();
  private messages = 0;

  constructor() {
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.look());
    new ResizeObserver(() => this.look()).observe(this.canvas);
    this.canvas.addEventListener("keydown", (event) => this.onKey(event));
    this.worker.onmessage = ({ data }: MessageEvent<Frame>): void => this.present(data);
  }

  tell<Name extends keyof Order>(name: Name, ...values: Parameters<Order[Name]>): void {
    this.messages++;
    this.canvas.dataset.current = "false";
    this.worker.postMessage({ name, values });
  }

  /** While a brush has the left button, the right one turns the part. */
  leaveLeftButton(free: boolean): void {
    this.controls.mouseButtons = { LEFT: free ? null : MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: free ? MOUSE.ROTATE : MOUSE.PAN };
  }

  showSurface(part: Part, bytes: ArrayBuffer): void {
    const centre = new Vector3(...part.min).add(new Vector3(...part.max)).divideScalar(2);
    const across = new Vector3(...part.max).distanceTo(new Vector3(...part.min));
    this.surface.geometry = surfaceOf(bytes);
    this.camera.position.set(0.6, -1, 0.42).setLength(0.45 * across / slopeOfView).add(centre);
    [this.camera.near, this.camera.far] = [across / 50, 20 * across];
    this.controls.maxDistance = 10 * across;
    this.controls.target.copy(centre);
    this.controls.update();
    this.look();
    this.tell("showSurface", bytes, centre.toArray(), across);
  }

  /** The point of the true surface under a pixel. */
  pick(pixel: Point): Vector3 | undefined {
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2(2 * pixel.x / this.canvas.clientWidth - 1, 1 - 2 * pixel.y / this.canvas.clientHeight), this.camera);
    return ray.intersectObject(this.surface).at(0)?.point;
  }

  pixelsPerMillimetre(): number {
    return this.canvas.clientHeight / (2 * slopeOfView * this.camera.position.distanceTo(this.controls.target));
  }

  private look(): void {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
    this.tell("look", { matrix: this.camera.matrix.toArray(), projection: this.camera.projectionMatrix.toArray(), width, height });
  }

  private present({ picture, shows, messages }: Frame): void {
    byId("no-webgl").hidden = picture !== undefined;
    if (!picture) return;
    [this.canvas.width, this.canvas.height] = [picture.width, picture.height];
    this.canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
    Object.assign(this.canvas.dataset, { shows, current: messages === this.messages });
  }

  private onKey(event: KeyboardEvent): void {
    const arrow = event.shiftKey ? undefined : arrowOf(event);
    if (arrow) {
      this.controls.rotateLeft(arrow.x * Math.PI / 18);
      this.controls.rotateUp(arrow.y * Math.PI / 18);
    }
    if (event.key === "+" || event.key === "=") this.controls.dollyIn(0.8);
    if (event.key === "-") this.controls.dollyOut(0.8);
  }
}
