import {
  BufferAttribute, BufferGeometry, GridHelper, LineBasicMaterial, LineSegments, Mesh, PerspectiveCamera, Scene, WebGLRenderer,
} from "three";
import { PartMaterials } from "./part_material";
import { stackOf, type Stack } from "./stack";
import type { Triple } from "./types";

/** What the page may tell the scene. */
export type Order = Pick<PartScene, "showSurface" | "showLayers" | "hideTopLayers" | "colourByHeight" | "colourByPlace" | "look">;

export interface Outlook { matrix: number[]; projection: number[]; width: number; height: number }

function geometryOf(positions: BufferAttribute, indices: Uint32Array): BufferGeometry {
  return new BufferGeometry().setAttribute("position", positions).setIndex(new BufferAttribute(indices, 1));
}

export function surfaceOf(bytes: ArrayBuffer): BufferGeometry {
  const [vertices, triangles] = new Uint32Array(bytes, 0, 2);
  return geometryOf(new BufferAttribute(new Float32Array(bytes, 8, 3 * vertices), 3), new Uint32Array(bytes, 8 + 12 * vertices, 3 * triangles));
}

/** The part's layers, and its true surface where those are cut away or not yet there. */
export class PartScene {
  private readonly materials = new PartMaterials();
  private readonly camera = new PerspectiveCamera();
  private readonly scene = new Scene();
  private readonly surface = new Mesh(new BufferGeometry(), this.materials.solid);
  private readonly layers = new Mesh(new BufferGeometry(), this.materials.solid);
  private readonly contour = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ color: 0xff4400, depthTest: false, transparent: true }));
  private readonly bed = new GridHelper(1, 12, 0xc3cad4, 0xc3cad4).rotateX(Math.PI / 2);
  private stack?: Stack;
  private hiddenLayers = 0;

  constructor(private readonly renderer: WebGLRenderer) {
    this.camera.matrixAutoUpdate = false;
    this.contour.renderOrder = 1;
    for (const object of [this.surface, this.layers, this.contour]) object.frustumCulled = false;
    this.scene.add(this.bed, this.surface, this.layers, this.contour);
  }

  showSurface(bytes: ArrayBuffer, centre: Triple, across: number): void {
    this.surface.geometry.dispose();
    this.surface.geometry = surfaceOf(bytes);
    this.bed.position.set(centre[0], centre[1], -across / 1000);
    this.bed.scale.setScalar(1.2 * across);
    this.showLayers(undefined);
  }

  showLayers(contours: ArrayBuffer | undefined): void {
    this.stack = contours && stackOf(new Float32Array(contours));
    this.layers.geometry.dispose();
    this.contour.geometry.dispose();
    if (!this.stack) return;
    const positions = new BufferAttribute(this.stack.positions, 3);
    this.layers.geometry = geometryOf(positions, this.stack.triangles);
    this.contour.geometry = geometryOf(positions, this.stack.lines);
  }

  hideTopLayers(count: number): void { this.hiddenLayers = count; }
  colourByHeight(boundaries: number[], shares: number[]): void { this.materials.colourByHeight(boundaries, shares); }
  colourByPlace(grid: ArrayBuffer | undefined): void { this.materials.colourByPlace(grid); }

  look({ matrix, projection, width, height }: Outlook): void {
    this.camera.matrix.fromArray(matrix);
    this.camera.updateMatrixWorld(true);
    this.camera.projectionMatrix.fromArray(projection);
    const canvas = this.renderer.domElement;
    if (canvas.width !== width || canvas.height !== height) this.renderer.setSize(width, height, false);
  }

  /** Returns what it has drawn, if anything. */
  draw(): string | undefined {
    const { stack, hiddenLayers } = this;
    if (!this.surface.geometry.index) return undefined;
    this.layers.visible = stack !== undefined;
    this.contour.visible = stack !== undefined && hiddenLayers > 0;
    this.surface.visible = stack === undefined || hiddenLayers > 0;
    this.surface.material = stack ? this.materials.ghost : this.materials.solid;
    if (stack) {
      const first = Math.max(0, Math.min(hiddenLayers, stack.firstLine.length - 2));
      this.layers.geometry.setDrawRange(stack.firstTriangle[first], Infinity);
      this.contour.geometry.setDrawRange(stack.firstLine[first], stack.firstLine[first + 1] - stack.firstLine[first]);
    }
    this.renderer.render(this.scene, this.camera);
    return stack ? "layers" : "surface";
  }
}
