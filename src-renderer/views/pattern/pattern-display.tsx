import type { ReactElement } from "react";
import { z } from "zod";
import { Checkbox } from "../../components/checkbox.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select } from "../../components/select.tsx";
import { remembered } from "../../state/remembered.ts";

export const patternDisplay = remembered(
  "pattern-display",
  z.object({
    rangeDb: z.number().default(40),
    /** `auto` normalises unless every curve is in dBi. */
    levels: z.enum(["auto", "normalised", "absolute"]).default("auto"),
    zero: z.enum(["top", "right", "bottom", "left"]).default("top"),
    clockwise: z.boolean().default(true),
    showBeamwidth: z.boolean().default(true),
    /** The plane of a cut that states none. */
    assumedPlane: z.enum(["E", "H"]).default("E"),
  }),
);

export function DisplaySection(): ReactElement {
  const { rangeDb, levels, zero, clockwise, showBeamwidth } = patternDisplay.use();
  const { set } = patternDisplay;
  return (
    <Section title="Display" folded summary={`${rangeDb} dB range`}>
      <QuantityField
        label="Range"
        unit="dB"
        min={3}
        max={150}
        step={5}
        value={rangeDb}
        onChange={(value) => set({ rangeDb: value })}
      />
      <Select
        label="Levels"
        value={levels}
        options={[
          { value: "auto", label: "dBi where known" },
          { value: "normalised", label: "Normalised" },
          { value: "absolute", label: "Absolute" },
        ]}
        onChange={(value) => set({ levels: value })}
      />
      <Select
        label="0° is at the"
        value={zero}
        options={(["top", "right", "bottom", "left"] as const).map((value) => ({
          value,
          label: value,
        }))}
        onChange={(value) => set({ zero: value })}
      />
      <Checkbox
        label="Angles rise clockwise"
        checked={clockwise}
        onChange={(value) => set({ clockwise: value })}
      />
      <Checkbox
        label="Draw the beamwidth"
        checked={showBeamwidth}
        onChange={(value) => set({ showBeamwidth: value })}
      />
    </Section>
  );
}
