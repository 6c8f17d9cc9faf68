import { PAPER } from "../charts/canvas/theme.ts";
import { savePng } from "../charts/export/save-chart.ts";
import { captionOf } from "../charts/plots/plot.ts";
import type { SceneContent } from "./content.ts";
import { colourKeys } from "./keys.ts";
import type { Stage } from "./stage.ts";

const DENSITY = 3;
const ROW_PX = 20;

/** The view as it is turned now, with its colour scales and the provenance of all that it shows. */
export async function savePicture(
  stage: Stage,
  content: SceneContent,
  name: string,
): Promise<void> {
  const view = stage.snapshot(content, PAPER, DENSITY);
  const rows = [
    { text: captionOf({ label: name, origin: "simulated" }), colours: [] },
    ...colourKeys(content).map(({ label, colours, from, to }) => ({
      text: `${label}: ${from} to ${to}`,
      colours,
    })),
    ...content.cuts.map((cut) => ({ text: captionOf(cut), colours: [cut.colour, cut.colour] })),
  ];
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [
    view.width,
    view.height + (rows.length + 0.5) * ROW_PX * DENSITY,
  ];
  const context = canvas.getContext("2d")!;
  context.fillStyle = PAPER.ground;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(view, 0, 0);
  context.scale(DENSITY, DENSITY);
  context.font = `12px ${PAPER.fontFamily}`;
  rows.forEach(({ text, colours }, row) => {
    const [left, y] = [colours.length > 0 ? 70 : 12, view.height / DENSITY + (row + 0.7) * ROW_PX];
    context.fillStyle = PAPER.ink;
    context.fillText(text, left, y, view.width / DENSITY - left - 8);
    const ramp = context.createLinearGradient(12, 0, 62, 0);
    colours.forEach((colour, stop) => ramp.addColorStop(stop / (colours.length - 1), colour));
    context.fillStyle = ramp;
    context.fillRect(12, y - 7, 50, 6);
  });
  await savePng(canvas, `${name} in 3D`);
}
