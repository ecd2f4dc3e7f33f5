import { Line3, Vector3 } from "three";
import type { Stroke, Triple } from "./types";

/**
 * Cuts out of the strokes what lies under the eraser, or paints its centre. Painting over them with the background
 * would leave a ring, since both fade towards their edges.
 */
export function erased(strokes: Stroke[], centre: Vector3, radius: number): Stroke[] {
  return strokes.flatMap((stroke) => {
    const isTouched = (from: Triple, to: Triple): boolean => {
      const [start, end] = [new Vector3(...from), new Vector3(...to)];
      const nearest = start.equals(end) ? start : new Line3(start, end).closestPointToPoint(centre, true, new Vector3());
      return nearest.distanceTo(centre) < Math.max(radius, stroke.radius);
    };
    const pieces: Triple[][] = [];
    stroke.points.forEach((point, i) => {
      if (isTouched(point, point)) return;
      if (i === 0 || isTouched(stroke.points[i - 1], point)) pieces.push([]);
      pieces[pieces.length - 1].push(point);
    });
    return pieces.map((points) => ({ ...stroke, points }));
  });
}
