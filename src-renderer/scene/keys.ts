import { fixed } from "../../shared/compare/wording.ts";
import { heatCss } from "../charts/canvas/heat.ts";
import { show } from "../charts/plots/numbers.ts";
import { CURRENT_COLOURS } from "./colours.ts";
import { SURFACE_RANGE_DB, type SceneContent } from "./content.ts";
import { currentShares } from "./geometry.ts";

/** What a run of colours in the scene stands for. */
interface ColourKey {
  label: string;
  colours: readonly string[];
  from: string;
  to: string;
}

export function colourKeys({ sphere, wires }: SceneContent): ColourKey[] {
  const keys: ColourKey[] = [];
  const currents = wires && currentShares(wires);
  if (sphere) {
    keys.push({
      label: "Gain",
      colours: [0, 0.25, 0.5, 0.75, 1].map(heatCss),
      from: fixed(sphere.peak.levelDb - SURFACE_RANGE_DB, 1),
      to: `${fixed(sphere.peak.levelDb, 1)} dBi`,
    });
  }
  if (currents) {
    const to = show(currents.largestA * 1000, "mA", 3);
    keys.push({ label: "Current at 1 W", colours: CURRENT_COLOURS, from: "0", to });
  }
  return keys;
}
