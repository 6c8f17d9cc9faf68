import * as THREE from "three";
import { Line2 } from "three/addons/lines/Line2.js";
import { LineGeometry } from "three/addons/lines/LineGeometry.js";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import type { Sphere } from "../../shared/antenna/prediction.ts";
import { evenGrid } from "../../shared/numerics/grids.ts";
import { times, type Vector } from "../../shared/numerics/vector.ts";
import { heatCss } from "../charts/canvas/heat.ts";
import type { ChartTheme } from "../charts/canvas/theme.ts";
import { CURRENT_COLOURS, FEED_COLOUR, FLAGGED_COLOUR } from "./colours.ts";
import type { SceneContent, Wires } from "./content.ts";
import {
  boundsOf,
  currentShares,
  cutRuns,
  directionOf,
  directionOnCut,
  radiusOf,
} from "./geometry.ts";

/** Text that follows a point of the scene. */
export interface Tag {
  text: string;
  at: Vector;
}

const AXIS_LENGTH = 1.2;
/** Thinner wires are drawn this thick, as a share of the antenna's reach. */
const LEAST_RADIUS = 0.005;

function currentColour(share: number): THREE.Color {
  const place = share * (CURRENT_COLOURS.length - 1);
  const below = Math.min(Math.floor(place), CURRENT_COLOURS.length - 2);
  const above = new THREE.Color(CURRENT_COLOURS[below + 1]);
  return new THREE.Color(CURRENT_COLOURS[below]).lerp(above, place - below);
}

function wiresObject(wires: Wires, content: SceneContent): THREE.Object3D {
  const { centre, reachM } = boundsOf(wires, content.ground);
  const shares = currentShares(wires)?.shares;
  const flagged = new Set(content.flagged);
  const tubes = new THREE.InstancedMesh(
    new THREE.CylinderGeometry(1, 1, 1.04, wires.segments.length > 500 ? 6 : 12),
    new THREE.MeshLambertMaterial(),
    wires.segments.length,
  );
  const thickness = (radiusM: number): number => Math.max(radiusM, LEAST_RADIUS * reachM);
  // A grid's equal-area wires are fat enough to hide the antenna, so none is drawn fatter than this.
  const thinned = (radiusM: number, lengthM: number, fed: boolean): number =>
    thickness(fed ? radiusM : Math.min(radiusM, Math.max(lengthM / 14, reachM / 150)));
  const fedWires = new Set(wires.feeds.map(({ segment }) => wires.segments[segment]?.wire));
  const placed = new THREE.Object3D();
  wires.segments.forEach(({ start, end, radiusM, wire }, index) => {
    const along = new THREE.Vector3(...end).sub(new THREE.Vector3(...start));
    const radius = thinned(radiusM, along.length(), fedWires.has(wire));
    placed.position.set(...start).addScaledVector(along, 0.5);
    placed.scale.set(radius, along.length(), radius);
    placed.quaternion.setFromUnitVectors(new THREE.Vector3(0, 1, 0), along.normalize());
    placed.updateMatrix();
    tubes.setMatrixAt(index, placed.matrix);
    const colour = currentColour(shares?.[index] || 0);
    tubes.setColorAt(index, flagged.has(index) ? colour.set(FLAGGED_COLOUR) : colour);
  });
  const group = new THREE.Group().add(tubes);
  for (const { segment, point } of wires.feeds) {
    const radius = Math.max(1.45 * (wires.segments[segment]?.radiusM ?? 0), 0.028 * reachM);
    const material = new THREE.MeshLambertMaterial({ color: FEED_COLOUR });
    const ball = new THREE.Mesh(new THREE.SphereGeometry(radius, 16, 12), material);
    ball.position.set(...point);
    group.add(ball);
  }
  const size = (content.sphere ? 0.8 : 1.1) / reachM;
  group.scale.setScalar(size);
  group.position.set(...times(centre, -size));
  return group;
}

function surfaceObject(sphere: Sphere, seeThrough: boolean): THREE.Object3D {
  const { thetasDeg, phisDeg, levelsDb, peak } = sphere;
  const [positions, colours, corners]: [number[], number[], number[]] = [[], [], []];
  const colour = new THREE.Color();
  thetasDeg.forEach((thetaDeg, row) =>
    phisDeg.forEach((phiDeg, column) => {
      const radius = radiusOf(levelsDb[row]![column]!, peak.levelDb);
      positions.push(...times(directionOf(thetaDeg, phiDeg), radius));
      colours.push(...colour.set(heatCss(radius)).toArray());
      if (row === 0 || column === 0) return;
      const [here, above] = [row * phisDeg.length + column, (row - 1) * phisDeg.length + column];
      corners.push(above - 1, here - 1, here, above - 1, here, above);
    }),
  );
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.Float32BufferAttribute(positions, 3))
    .setAttribute("color", new THREE.Float32BufferAttribute(colours, 3))
    .setIndex(corners);
  geometry.computeVertexNormals();
  const look = { transparent: true, side: THREE.DoubleSide, forceSinglePass: true };
  const opacity = seeThrough ? 0.55 : 1;
  const skin = new THREE.Mesh(
    geometry,
    new THREE.MeshLambertMaterial({ ...look, vertexColors: true, opacity }),
  );
  if (!seeThrough) return skin;
  // Its depth is laid down first, so that only the nearest fold tints the wires.
  const depth = new THREE.Mesh(
    geometry,
    new THREE.MeshBasicMaterial({ ...look, colorWrite: false }),
  );
  depth.renderOrder = -1;
  return new THREE.Group().add(depth, skin);
}

function lineObject(points: Vector[], colour: string, widthPx: number, onTop = false): Line2 {
  const material = new LineMaterial({ color: colour, linewidth: widthPx });
  Object.assign(material, { depthTest: !onTop, transparent: onTop });
  const line = new Line2(new LineGeometry().setPositions(points.flat()), material);
  line.renderOrder = onTop ? 1 : 0;
  return line;
}

export function buildObjects(
  content: SceneContent,
  theme: ChartTheme,
): { group: THREE.Group; tags: Tag[] } {
  const { wires, sphere, cuts, planes, ground } = content;
  const group = new THREE.Group();
  const tags: Tag[] = [];
  const axes: Record<string, Vector> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
  for (const [text, direction] of Object.entries(axes)) {
    group.add(lineObject([[0, 0, 0], times(direction, AXIS_LENGTH)], theme.frame, 1.2));
    tags.push({ text, at: times(direction, AXIS_LENGTH + 0.07) });
  }
  if (wires) group.add(wiresObject(wires, content));
  if (ground) {
    const material = { color: theme.frame, transparent: true, opacity: 0.25, depthWrite: false };
    const disc = new THREE.CircleGeometry(1.15, 64);
    group.add(
      new THREE.Mesh(disc, new THREE.MeshBasicMaterial({ ...material, side: THREE.DoubleSide })),
    );
  }
  if (!sphere) return { group, tags };

  group.add(surfaceObject(sphere, wires !== null));
  for (const { label, plane } of planes) {
    const ring = evenGrid(0, 360, 121)
      .map((angleDeg) => times(directionOnCut(plane, angleDeg), 1.06))
      .map(([x, y, z]): Vector => [x, y, ground ? Math.max(z, 0) : z]);
    group.add(lineObject(ring, theme.frame, 1));
    tags.push({
      text: label,
      at: times(directionOnCut(plane, plane.fixed === "phi" ? 40 : 45), 1.14),
    });
  }
  for (const cut of cuts) {
    for (const run of cutRuns(cut, sphere))
      group.add(lineObject(run, theme.colourOf(cut.colour), 1.5 * theme.linePx, true));
  }
  return { group, tags };
}

/** Materials are kept until the next ones have been drawn, so that their shaders are too. */
export function dispose(group: THREE.Object3D): void {
  group.traverse((part) => {
    if (part instanceof THREE.InstancedMesh) part.dispose();
    if (!(part instanceof THREE.Mesh)) return;
    part.geometry.dispose();
    (part.material as THREE.Material).dispose();
  });
}
