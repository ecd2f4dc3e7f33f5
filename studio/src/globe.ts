import { Quaternion, Vector3 } from "three";
import { colourAt, shareOf } from "./colours";
import { arrowOf, byId, onDrag, type Point } from "./dom";
import { clamp, extent, indexOfLeast } from "./numbers";
import type { Pose, Poses } from "./types";

const rows = 80;
const columns = 2 * rows;
const ruledOut = [200, 200, 200];

/** The sphere of build directions, coloured by their scores. */
export class Globe {
  private readonly canvas = byId<HTMLCanvasElement>("globe");
  /** From the viewer's axes to the model's. */
  private readonly turn = new Quaternion();
  private poses?: Poses;
  /** By latitude and longitude. */
  private map: number[][] = [];

  constructor(private readonly choose: (pose: Pose) => void) {
    onDrag(this.canvas, (start) => {
      let last = start;
      return {
        move: (point) => {
          this.spin({ x: point.x - last.x, y: point.y - last.y });
          last = point;
        },
        end: (point) => {
          if (Math.hypot(point.x - start.x, point.y - start.y) < 4) this.chooseAt(point.x / this.canvas.clientWidth, point.y / this.canvas.clientHeight);
        },
      };
    });
    this.canvas.addEventListener("keydown", (event) => {
      const arrow = arrowOf(event);
      if (arrow) this.spin({ x: -12 * arrow.x, y: -12 * arrow.y });
      if (event.key === "Enter") this.chooseAt(0.5, 0.5);
    });
  }

  show(poses: Poses | undefined): void {
    this.poses = poses;
    if (poses) {
      const ends = extent(poses.all.flatMap((pose) => pose.score ?? []));
      const colours = poses.all.map(({ score }) => score === undefined ? ruledOut : colourAt(shareOf(score, ends)));
      const toward = new Vector3();
      this.map = Array.from({ length: rows * columns }, (_, cell) => {
        toward.setFromSphericalCoords(1, (Math.floor(cell / columns) + 0.5) / rows * Math.PI, ((cell % columns + 0.5) / columns - 0.5) * 2 * Math.PI);
        return colours[nearest(poses.all, toward)];
      });
      this.turn.setFromUnitVectors(new Vector3(0.2, 0.3, 1).normalize(), new Vector3(...poses.all[poses.best[0]].up));
    }
    this.draw();
  }

  private spin(pixels: Point): void {
    const axis = new Vector3(-pixels.y, -pixels.x, 0);
    const angle = 2 * axis.length() / this.canvas.clientWidth;
    if (angle > 0) this.turn.multiply(new Quaternion().setFromAxisAngle(axis.normalize(), angle));
    this.draw();
  }

  /** The direction at a share of the canvas's width and height, if the sphere is there. */
  private directionAt(across: number, down: number): Vector3 | undefined {
    const [x, y] = [2 * across - 1, 1 - 2 * down];
    const depth = 1 - x * x - y * y;
    return depth < 0 ? undefined : new Vector3(x, y, Math.sqrt(depth)).applyQuaternion(this.turn);
  }

  private chooseAt(across: number, down: number): void {
    const direction = this.directionAt(across, down);
    if (!direction || !this.poses) return;
    // A click on a number means that pose, not one of the many that were tried around it.
    const best = this.poses.best.map((index) => this.poses?.all[index]).find((pose) => pose && direction.angleTo(new Vector3(...pose.up)) < 0.13);
    this.choose(best ?? this.poses.all[nearest(this.poses.all, direction)]);
  }

  private draw(): void {
    const context = this.canvas.getContext("2d", { willReadFrequently: true });
    if (!context) return;
    const size = this.canvas.width;
    const image = context.createImageData(size, size);
    for (let pixel = 0; this.poses && pixel < size * size; pixel++) {
      const toward = this.directionAt((pixel % size + 0.5) / size, (Math.floor(pixel / size) + 0.5) / size);
      if (!toward) continue;
      const row = Math.min(rows - 1, Math.floor(Math.acos(clamp(toward.y, -1, 1)) / Math.PI * rows));
      const column = Math.floor((Math.atan2(toward.x, toward.z) / (2 * Math.PI) + 0.5) * columns) % columns;
      image.data.set(this.map[row * columns + column], 4 * pixel);
      image.data[4 * pixel + 3] = 255;
    }
    context.putImageData(image, 0, 0);
    if (!this.poses) return;

    Object.assign(context, { font: "bold 22px system-ui", textAlign: "center", textBaseline: "middle" });
    const label = (direction: Vector3, text: string, isPose: boolean): void => {
      const { x, y, z } = direction.applyQuaternion(this.turn.clone().invert());
      if (z < 0.4) return;
      const [left, top] = [(1 + x) * size / 2, (1 - y) * size / 2];
      context.beginPath();
      context.arc(left, top, 17, 0, 2 * Math.PI);
      context.fillStyle = isPose ? "#fff" : "#1c233099";
      context.fill();
      context.fillStyle = isPose ? "#1c2330" : "#fff";
      context.fillText(text, left, top + 1);
    };
    ["x", "y", "z"].forEach((name, axis) => {
      for (const side of [1, -1]) label(new Vector3().setComponent(axis, side), side > 0 ? name : `−${name}`, false);
    });
    const { all, best } = this.poses;
    best.forEach((index, place) => label(new Vector3(...all[index].up), String(place + 1), true));
  }
}

function nearest(poses: Pose[], { x, y, z }: Vector3): number {
  return indexOfLeast(poses, ({ up }) => -(up[0] * x + up[1] * y + up[2] * z));
}
