import { UserError } from "../../errors.ts";
import { toRadians } from "../../numerics/angles.ts";
import { between, type Vector } from "../../numerics/vector.ts";

/** The ends of a wire's segments, in order: one more than there are segments. */
export type Path = Vector[];

const along = (count: number, pointAt: (share: number) => Vector): Path =>
  Array.from({ length: count + 1 }, (_, index) => pointAt(index / count));

/** Each segment is `ratio` times as long as the one before it. */
export function straightPath(start: Vector, end: Vector, count: number, ratio = 1): Path {
  // A wire grid has thousands of these.
  if (count === 1) return [start, end];
  const stretch = (share: number): number =>
    Math.abs(ratio - 1) < 1e-9 ? share : (1 - ratio ** (share * count)) / (1 - ratio ** count);
  return along(count, (share) => (share === 1 ? end : between(start, end, stretch(share))));
}

/** In the x–z plane, about the origin, from the x axis toward z. */
export function arcPath(radius: number, fromDeg: number, toDeg: number, count: number): Path {
  if (Math.abs(toDeg - fromDeg) > 360.00001) throw new UserError("the arc spans more than 360°.");
  return along(count, (share) => {
    const angle = toRadians(fromDeg + (toDeg - fromDeg) * share);
    return [radius * Math.cos(angle), 0, radius * Math.sin(angle)];
  });
}

/** Up the z axis from the origin, from the six numbers of a GH card. A negative length is left-handed. */
export function helixPath(fields: readonly number[], count: number): Path {
  const [spacing = 0, length = 0, startX = 0, givenStartY = 0, endX = 0, givenEndY = 0] = fields;
  if (spacing === 0 || length === 0) {
    throw new UserError("a helix needs a turn spacing and a length that are not 0.");
  }
  const isUniform = endX === startX;
  const startY = isUniform ? givenStartY || startX : givenStartY;
  const endY = isUniform ? startY : givenEndY || endX;
  return along(count, (share) => {
    const z = Math.abs(length) * share;
    const angle = (2 * Math.PI * z) / spacing;
    const x = (startX + (endX - startX) * share) * Math.cos(angle);
    const y = (startY + (endY - startY) * share) * Math.sin(angle);
    return length > 0 ? [x, y, z] : [y, x, z];
  });
}

/** Exact at right angles, so that turned wires keep their symmetry. */
function cosSin(angleDeg: number): [number, number] {
  const [cos, sin] = [Math.cos(toRadians(angleDeg)), Math.sin(toRadians(angleDeg))];
  return angleDeg % 90 === 0 ? [Math.round(cos), Math.round(sin)] : [cos, sin];
}

/** Turns about x, then y, then z, and then shifts, from the six numbers of a GM card. */
export function motion(fields: readonly number[]): (point: Vector) => Vector {
  const [xDeg = 0, yDeg = 0, zDeg = 0, dx = 0, dy = 0, dz = 0] = fields;
  const [[cx, sx], [cy, sy], [cz, sz]] = [cosSin(xDeg), cosSin(yDeg), cosSin(zDeg)];
  return ([x, y, z]) => {
    const [y1, z1] = [cx * y - sx * z, sx * y + cx * z];
    const [x2, z2] = [cy * x + sy * z1, cy * z1 - sy * x];
    return [cz * x2 - sz * y1 + dx, sz * x2 + cz * y1 + dy, z2 + dz];
  };
}
