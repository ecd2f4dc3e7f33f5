import {
  BufferAttribute, BufferGeometry, GridHelper, LineBasicMaterial, LineSegments, Mesh, MOUSE, PerspectiveCamera,
  Raycaster, Scene, Vector2, Vector3, WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { arrowOf, byId, type Point } from "./dom";
import { PartMaterials } from "./part_material";
import type { Part, Stack } from "./types";

const fieldOfView = 28;

function geometryOf(positions: BufferAttribute, indices: Uint32Array): BufferGeometry {
  return new BufferGeometry().setAttribute("position", positions).setIndex(new BufferAttribute(indices, 1));
}

/** The part in 3D: its layers, and its true surface where those are cut away or not yet there. */
export class Viewer {
  readonly canvas = byId<HTMLCanvasElement>("scene");
  readonly materials = new PartMaterials();

  private readonly renderer = this.makeRenderer();
  private readonly camera = new PerspectiveCamera(fieldOfView);
  private readonly scene = new Scene();
  private readonly controls: OrbitControls;
  private readonly surface = new Mesh(new BufferGeometry(), this.materials.solid);
  private readonly layers = new Mesh(new BufferGeometry(), this.materials.solid);
  private readonly contour = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ color: 0xff4400, depthTest: false, transparent: true }));
  private readonly bed = new GridHelper(1, 12, 0xc3cad4, 0xc3cad4).rotateX(Math.PI / 2);
  private stack?: Stack;
  private hiddenLayers = 0;
  private isStale = false;
  private isDrawing = false;
  private lastFrame?: WebGLSync | null;

  constructor() {
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.redraw());
    this.contour.renderOrder = 1;
    for (const object of [this.surface, this.layers, this.contour]) object.frustumCulled = false;
    this.scene.add(this.bed, this.surface, this.layers, this.contour);
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.canvas.addEventListener("keydown", (event) => this.onKey(event));
  }

  get canDraw(): boolean { return this.renderer !== undefined; }

  /** While a brush has the left button, the right one turns the part. */
  leaveLeftButton(free: boolean): void {
    this.controls.mouseButtons = { LEFT: free ? null : MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: free ? MOUSE.ROTATE : MOUSE.PAN };
  }

  showSurface(part: Part, bytes: ArrayBuffer): void {
    const [vertices, triangles] = new Uint32Array(bytes, 0, 2);
    this.surface.geometry.dispose();
    this.surface.geometry = geometryOf(new BufferAttribute(new Float32Array(bytes, 8, 3 * vertices), 3), new Uint32Array(bytes, 8 + 12 * vertices, 3 * triangles));

    const centre = new Vector3(...part.min).add(new Vector3(...part.max)).divideScalar(2);
    const across = new Vector3(...part.max).distanceTo(new Vector3(...part.min));
    this.bed.position.set(centre.x, centre.y, -across / 1000);
    this.bed.scale.setScalar(1.2 * across);
    this.camera.position.set(0.6, -1, 0.42).setLength(0.43 * across / Math.tan(fieldOfView / 360 * Math.PI)).add(centre);
    [this.camera.near, this.camera.far] = [across / 50, 20 * across];
    this.controls.maxDistance = 10 * across;
    this.controls.target.copy(centre);
    this.controls.update();
    this.resize();
    this.showStack(undefined);
  }

  showStack(stack: Stack | undefined): void {
    this.stack = stack;
    this.layers.geometry.dispose();
    this.contour.geometry.dispose();
    if (stack) {
      const positions = new BufferAttribute(stack.positions, 3);
      this.layers.geometry = geometryOf(positions, stack.triangles);
      this.contour.geometry = geometryOf(positions, stack.lines);
    }
    this.hideTopLayers(this.hiddenLayers);
  }

  hideTopLayers(count: number): void {
    this.hiddenLayers = count;
    const stack = this.stack;
    this.layers.visible = stack !== undefined;
    this.contour.visible = stack !== undefined && count > 0;
    this.surface.visible = stack === undefined || count > 0;
    this.surface.material = stack ? this.materials.ghost : this.materials.solid;
    if (stack) {
      const first = Math.min(count, stack.firstLine.length - 2);
      this.layers.geometry.setDrawRange(stack.firstTriangle[first], Infinity);
      this.contour.geometry.setDrawRange(stack.firstLine[first], stack.firstLine[first + 1] - stack.firstLine[first]);
    }
    this.redraw();
  }

  /** The point of the true surface under a pixel. */
  pick(pixel: Point): Vector3 | undefined {
    const ray = new Raycaster();
    this.camera.updateMatrixWorld();
    ray.setFromCamera(new Vector2(2 * pixel.x / this.canvas.clientWidth - 1, 1 - 2 * pixel.y / this.canvas.clientHeight), this.camera);
    return ray.intersectObject(this.surface).at(0)?.point;
  }

  pixelsPerMillimetre(at = this.controls.target): number {
    return this.canvas.clientHeight / (2 * Math.tan(fieldOfView / 360 * Math.PI) * this.camera.position.distanceTo(at));
  }

  redraw(): void {
    if (!this.isDrawing) requestAnimationFrame(() => this.draw());
    this.isStale = this.isDrawing = true;
    if (this.canvas.dataset.drawn) this.canvas.dataset.drawn = "some";
  }

  private draw(): void {
    const gl = this.renderer?.getContext() as WebGL2RenderingContext | undefined;
    // Frames that queue up behind a slow GPU would end up stalling the page.
    if (gl && this.lastFrame) {
      if (gl.getSyncParameter(this.lastFrame, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        requestAnimationFrame(() => this.draw());
        return;
      }
      gl.deleteSync(this.lastFrame);
      this.lastFrame = null;
      this.canvas.dataset.drawn = this.isStale ? "some" : "all";
    }
    if (!this.isStale || !gl || !this.surface.geometry.index) {
      this.isDrawing = false;
      return;
    }
    this.isStale = false;
    this.renderer?.render(this.scene, this.camera);
    this.lastFrame = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    this.canvas.dataset.shows = this.stack ? "layers" : "surface";
    requestAnimationFrame(() => this.draw());
  }

  private makeRenderer(): WebGLRenderer | undefined {
    const context = this.canvas.getContext("webgl2", { antialias: true, alpha: true });
    return context ? new WebGLRenderer({ canvas: this.canvas, context }) : undefined;
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.renderer?.setDrawingBufferSize(width, height, devicePixelRatio);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    this.redraw();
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
