import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { clamp } from "../../shared/numerics/grids.ts";
import type { ChartTheme } from "../charts/canvas/theme.ts";
import type { SceneContent } from "./content.ts";
import { directionOf } from "./geometry.ts";
import { buildObjects, dispose, type Tag } from "./objects.ts";

export interface Viewpoint {
  thetaDeg: number;
  phiDeg: number;
}

interface Shown {
  group: THREE.Group;
  tags: Tag[];
  theme: ChartTheme;
}

/** Half of the narrower side of the view, where the surface's peak is 1. */
const HALF_VIEW = 1.2;
const ZOOM = { least: 0.4, most: 40 };

/** Resolves when the graphics card has done all that it was given. */
async function caughtUp(gl: WebGL2RenderingContext): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
    await new Promise((resolve) => setTimeout(resolve, 2));
  gl.deleteSync(fence);
}

/**
 * Draws the scene off the page and copies each finished picture to `canvas`. A WebGL canvas on the
 * page would hold up the whole window, STOP included, wherever the drawing is done in software.
 */
export class Stage {
  private readonly renderer: THREE.WebGLRenderer;
  private readonly scene = new THREE.Scene();
  private readonly camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0.1, 20);
  private readonly controls: OrbitControls;
  private readonly observer = new ResizeObserver(() => this.drawSoon());
  private shown?: Shown;
  private retired: THREE.Group[] = [];
  private stale = false;
  private drawing = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly gl: WebGL2RenderingContext,
  ) {
    this.renderer = new THREE.WebGLRenderer({ canvas: gl.canvas, context: gl, alpha: true });
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.7);
    lamp.position.set(-2, 3, 2);
    this.scene.add(new THREE.AmbientLight(0xffffff, 1.5), this.camera.add(lamp));
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { minZoom: ZOOM.least, maxZoom: ZOOM.most });
    this.controls.addEventListener("change", () => this.drawSoon());
    gl.canvas.addEventListener("webglcontextrestored", () => this.drawSoon());
    this.observer.observe(canvas);
  }

  show(content: SceneContent, theme: ChartTheme): void {
    if (this.shown) this.retired.push(this.shown.group.removeFromParent());
    this.shown = { ...buildObjects(content, theme), theme };
    this.scene.add(this.shown.group);
    this.drawSoon();
  }

  lookFrom({ thetaDeg, phiDeg }: Viewpoint): void {
    this.camera.zoom = 1;
    this.controls.target.set(0, 0, 0);
    this.place(thetaDeg, phiDeg);
  }

  orbit(byThetaDeg: number, byPhiDeg: number): void {
    const { x, y, z } = this.camera.position.clone().sub(this.controls.target).normalize();
    const { radToDeg } = THREE.MathUtils;
    this.place(radToDeg(Math.acos(z)) + byThetaDeg, radToDeg(Math.atan2(y, x)) + byPhiDeg);
  }

  zoom(factor: number): void {
    this.camera.zoom = clamp(this.camera.zoom * factor, ZOOM.least, ZOOM.most);
    this.drawSoon();
  }

  /** The view on white, `density` times the size that it has on the screen. */
  snapshot(content: SceneContent, paper: ChartTheme, density: number): HTMLCanvasElement {
    const picture = document.createElement("canvas");
    const onPaper = { ...buildObjects(content, paper), theme: paper };
    this.scene.remove(this.shown!.group).add(onPaper.group);
    this.render(onPaper, density)(picture);
    this.scene.remove(onPaper.group).add(this.shown!.group);
    this.retired.push(onPaper.group);
    this.drawSoon();
    return picture;
  }

  close(): void {
    this.shown = undefined;
    this.observer.disconnect();
    this.controls.dispose();
    [...this.retired, this.scene].forEach(dispose);
    this.renderer.dispose();
    // A page may hold only so many contexts, and the collector frees them late.
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }

  private place(thetaDeg: number, phiDeg: number): void {
    const direction = new THREE.Vector3(...directionOf(clamp(thetaDeg, 0.01, 179.99), phiDeg));
    this.camera.position.copy(this.controls.target).addScaledVector(direction, 8);
    this.controls.update();
    this.drawSoon();
  }

  private drawSoon(): void {
    this.stale = true;
    if (!this.drawing) void this.drawWhileStale();
  }

  private async drawWhileStale(): Promise<void> {
    this.drawing = true;
    while (this.stale && this.shown) {
      this.renderer.compile(this.scene, this.camera);
      await Promise.all([caughtUp(this.gl), new Promise(requestAnimationFrame)]);
      this.stale = false;
      if (!this.shown || this.canvas.clientWidth * this.canvas.clientHeight === 0) break;
      const copyTo = this.render(this.shown, devicePixelRatio);
      this.retired.splice(0).forEach(dispose);
      await caughtUp(this.gl);
      copyTo(this.canvas);
    }
    this.drawing = false;
  }

  /** Starts the drawing, and gives the way to copy it out with its tags. */
  private render({ tags, theme }: Shown, density: number): (target: HTMLCanvasElement) => void {
    const { camera, renderer, gl } = this;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const perPixel = HALF_VIEW / Math.min(width, height);
    const [right, top] = [width * perPixel, height * perPixel];
    Object.assign(camera, { left: -right, right, top, bottom: -top }).updateProjectionMatrix();
    const size = renderer.getSize(new THREE.Vector2());
    if (size.x !== width || size.y !== height || renderer.getPixelRatio() !== density) {
      renderer.setDrawingBufferSize(width, height, density);
    }
    renderer.render(this.scene, camera);
    const places = tags.map(({ at }) => new THREE.Vector3(...at).project(camera));

    return (target) => {
      [target.width, target.height] = [gl.canvas.width, gl.canvas.height];
      const context = target.getContext("2d")!;
      context.drawImage(gl.canvas, 0, 0);
      context.scale(target.width / width, target.height / height);
      Object.assign(context, {
        font: `${theme.fontPx}px ${theme.fontFamily}`,
        textAlign: "center",
        textBaseline: "middle",
        fillStyle: theme.ink,
        strokeStyle: theme.ground,
        lineWidth: 3,
        lineJoin: "round",
      });
      tags.forEach(({ text }, index) => {
        const { x, y } = places[index]!;
        if (Math.abs(x) > 1.1 || Math.abs(y) > 1.1) return;
        const half = context.measureText(text).width / 2 + 2;
        const left = clamp(((x + 1) * width) / 2, half, width - half);
        const down = clamp(((1 - y) * height) / 2, theme.fontPx, height - theme.fontPx);
        context.strokeText(text, left, down);
        context.fillText(text, left, down);
      });
    };
  }
}
