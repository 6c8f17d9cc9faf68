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

/** Half of the narrower side of the view, where the surface's peak is 1. */
const HALF_VIEW = 1.2;
const ZOOM = { least: 0.4, most: 40 };

/** Draws the scene on a canvas, and its tags on a second one above it. Throws without WebGL. */
export class Stage {
  private readonly renderer: THREE.WebGLRenderer;
  private readonly scene = new THREE.Scene();
  private readonly camera = new THREE.OrthographicCamera(-1, 1, 1, -1, 0.1, 20);
  private readonly controls: OrbitControls;
  private readonly observer = new ResizeObserver(() => this.drawSoon());
  private shown?: { group: THREE.Group; tags: Tag[]; theme: ChartTheme };
  private retired: THREE.Group[] = [];
  private frame = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly overlay: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ) {
    this.renderer = new THREE.WebGLRenderer({ canvas, context, alpha: true });
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight(0xffffff, 1.7);
    lamp.position.set(-2, 3, 2);
    this.scene.add(new THREE.AmbientLight(0xffffff, 1.5), this.camera.add(lamp));
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { minZoom: ZOOM.least, maxZoom: ZOOM.most });
    this.controls.addEventListener("change", () => this.drawSoon());
    canvas.addEventListener("webglcontextrestored", () => this.drawSoon());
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
    const [onScreen, onPaper] = [this.shown!, { ...buildObjects(content, paper), theme: paper }];
    this.scene.remove(onScreen.group).add(onPaper.group);
    this.shown = onPaper;
    this.draw(density);
    [picture.width, picture.height] = [this.canvas.width, this.canvas.height];
    picture.getContext("2d")!.drawImage(this.canvas, 0, 0);
    picture.getContext("2d")!.drawImage(this.overlay, 0, 0);
    this.scene.remove(onPaper.group).add(onScreen.group);
    this.shown = onScreen;
    this.retired.push(onPaper.group);
    this.draw();
    return picture;
  }

  close(): void {
    cancelAnimationFrame(this.frame);
    this.observer.disconnect();
    this.controls.dispose();
    [...this.retired, this.scene].forEach(dispose);
    this.renderer.dispose();
    // A page may hold only so many contexts, and the collector frees them late.
    this.renderer.getContext().getExtension("WEBGL_lose_context")?.loseContext();
  }

  private place(thetaDeg: number, phiDeg: number): void {
    const direction = new THREE.Vector3(...directionOf(clamp(thetaDeg, 0.01, 179.99), phiDeg));
    this.camera.position.copy(this.controls.target).addScaledVector(direction, 8);
    this.controls.update();
    this.drawSoon();
  }

  private drawSoon(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  private draw(density = devicePixelRatio): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.shown || width === 0 || height === 0) return;
    const { camera, renderer, overlay } = this;
    const perPixel = HALF_VIEW / Math.min(width, height);
    const [right, top] = [width * perPixel, height * perPixel];
    Object.assign(camera, { left: -right, right, top, bottom: -top }).updateProjectionMatrix();
    const size = renderer.getSize(new THREE.Vector2());
    if (size.x !== width || size.y !== height || renderer.getPixelRatio() !== density) {
      renderer.setDrawingBufferSize(width, height, density);
    }
    renderer.render(this.scene, camera);
    this.retired.splice(0).forEach(dispose);

    const { tags, theme } = this.shown;
    [overlay.width, overlay.height] = [this.canvas.width, this.canvas.height];
    const context = overlay.getContext("2d")!;
    context.scale(density, density);
    Object.assign(context, {
      font: `${theme.fontPx}px ${theme.fontFamily}`,
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: theme.ink,
      strokeStyle: theme.ground,
      lineWidth: 3,
      lineJoin: "round",
    });
    for (const { text, at } of tags) {
      const { x, y } = new THREE.Vector3(...at).project(camera);
      const half = context.measureText(text).width / 2 + 2;
      if (Math.abs(x) > 1.02 || Math.abs(y) > 1.02) continue;
      const left = clamp(((x + 1) * width) / 2, half, width - half);
      const down = clamp(((1 - y) * height) / 2, theme.fontPx, height - theme.fontPx);
      context.strokeText(text, left, down);
      context.fillText(text, left, down);
    }
  }
}
