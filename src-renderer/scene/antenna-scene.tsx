import { Axis3d, Download, Maximize2, Minimize2 } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { useChartTheme } from "../charts/canvas/theme.ts";
import { useSameContent } from "../charts/use-same-content.ts";
import { IconButton } from "../components/button.tsx";
import { classNames } from "../components/class-names.ts";
import { Menu } from "../components/menu.tsx";
import { Tabs } from "../components/tabs.tsx";
import { showError } from "../state/notices.ts";
import type { SceneContent } from "./content.ts";
import { SceneLegend } from "./scene-legend.tsx";
import type { Stage, Viewpoint } from "./stage.ts";
import "./scene.css";

const LAYERS = [
  { value: "wires", label: "Wires" },
  { value: "both", label: "Both" },
  { value: "pattern", label: "Pattern" },
] as const;

const OBLIQUE: Viewpoint = { thetaDeg: 64, phiDeg: 38 };
const VIEWPOINTS: Record<string, Viewpoint> = {
  Oblique: OBLIQUE,
  "From +x": { thetaDeg: 90, phiDeg: 0 },
  "From +y": { thetaDeg: 90, phiDeg: 90 },
  "From +z": { thetaDeg: 0, phiDeg: -90 },
};

const NO_WEBGL =
  "The 3D view needs WebGL, which is switched off or missing here. Turn on graphics acceleration, or update the graphics driver. Everything else works without it.";

/** Loads three only now, so that the window starts without it. */
async function openStage(canvas: HTMLCanvasElement, signal: AbortSignal): Promise<Stage | null> {
  const { Stage } = await import("./stage.ts");
  const options: WebGLContextAttributes = { antialias: true, preserveDrawingBuffer: true };
  const gl = signal.aborted ? null : document.createElement("canvas").getContext("webgl2", options);
  if (!gl) return null;
  const stage = new Stage(canvas, gl);
  signal.addEventListener("abort", () => stage.close());
  stage.lookFrom(OBLIQUE);
  return stage;
}

interface AntennaSceneProps {
  /** The model's name, for the saved picture. */
  name: string;
  content: SceneContent;
}

/** The wires with their feed and current, the pattern's surface, and measured cuts laid on it. */
export function AntennaScene({ name, content: given }: AntennaSceneProps): ReactElement {
  const theme = useChartTheme();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage | null>();
  const [layer, setLayer] = useState<(typeof LAYERS)[number]["value"]>("both");
  const [enlarged, setEnlarged] = useState(false);
  const all = useSameContent(given);
  const content = useMemo(() => {
    if (layer === "wires" || !all.sphere) return { ...all, sphere: null, cuts: [] };
    return layer === "pattern" ? { ...all, wires: null } : all;
  }, [all, layer]);

  useEffect(() => {
    const closing = new AbortController();
    void openStage(canvas.current!, closing.signal)
      .catch(() => null)
      .then((opened) => closing.signal.aborted || setStage(opened));
    return () => closing.abort();
  }, []);
  useEffect(() => stage?.show(content, theme), [stage, content, theme]);

  function onKeyDown(event: KeyboardEvent): void {
    const commands: Record<string, () => void> = {
      ArrowLeft: () => stage?.orbit(0, 10),
      ArrowRight: () => stage?.orbit(0, -10),
      ArrowUp: () => stage?.orbit(10, 0),
      ArrowDown: () => stage?.orbit(-10, 0),
      "+": () => stage?.zoom(1.25),
      "=": () => stage?.zoom(1.25),
      "-": () => stage?.zoom(0.8),
      "0": () => stage?.lookFrom(OBLIQUE),
    };
    const command = commands[event.key];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command();
  }

  function save(): void {
    import("./save-picture.ts")
      .then(({ savePicture }) => savePicture(stage!, content, name))
      .catch(showError);
  }

  return (
    <figure
      className={classNames("chart", "scene", enlarged && "enlarged")}
      aria-label="Antenna in 3D"
    >
      <header>
        <h2 className="grow truncate">3D</h2>
        {stage !== null && (
          <Tabs label="Layers" value={layer} options={LAYERS} onChange={setLayer} />
        )}
        <div className="chart-tools">
          <Menu
            label="Viewpoint"
            icon={Axis3d}
            disabled={!stage}
            items={Object.entries(VIEWPOINTS).map(([label, viewpoint]) => ({
              label,
              onSelect: () => stage?.lookFrom(viewpoint),
            }))}
          />
          <IconButton icon={Download} label="Save picture" disabled={!stage} onClick={save} />
          <IconButton
            icon={enlarged ? Minimize2 : Maximize2}
            label={enlarged ? "Shrink view" : "Enlarge view"}
            onClick={() => setEnlarged(!enlarged)}
          />
        </div>
      </header>
      {stage === null ? (
        <p className="chart-empty">{NO_WEBGL}</p>
      ) : (
        <>
          <div
            className="chart-area"
            role="application"
            tabIndex={0}
            aria-label="Antenna in 3D: view"
            aria-description="Drag or use the arrow keys to turn it. Plus and minus zoom, and 0 resets."
            onKeyDown={onKeyDown}
          >
            <div className="chart-pixels">
              <canvas ref={canvas} aria-hidden />
            </div>
          </div>
          <SceneLegend content={content} />
        </>
      )}
    </figure>
  );
}
