import { useState, type ReactElement } from "react";
import { formatCutPlane, parseCutPlane } from "../../shared/ranges.ts";
import type { CutPlane } from "../../shared/trace.ts";
import { Select } from "../components/select.tsx";
import { QuantityField } from "../components/quantity-field.tsx";

const USUAL: Record<string, string> = {
  "theta=90": "x–y (theta=90)",
  "phi=0": "x–z (phi=0)",
  "phi=90": "y–z (phi=90)",
};

interface PlaneFieldsProps {
  label: string;
  /** What it means to choose no plane. */
  unset: string;
  value: CutPlane | undefined;
  onChange(plane: CutPlane | undefined): void;
}

/** Picks the plane of a cut: one of the three usual ones, or any fixed theta or phi. */
export function PlaneFields({ label, unset, value, onChange }: PlaneFieldsProps): ReactElement {
  const [other, setOther] = useState(false);
  const typed = value && (other || !(formatCutPlane(value) in USUAL));
  function choose(choice: string): void {
    const fixed = choice === "theta" || choice === "phi" ? choice : undefined;
    setOther(fixed !== undefined);
    if (fixed) onChange({ fixed, angleDeg: 45 });
    else onChange(choice === "unset" ? undefined : parseCutPlane(choice));
  }
  return (
    <>
      <Select
        label={label}
        value={value ? (typed ? value.fixed : formatCutPlane(value)) : "unset"}
        options={[
          { value: "unset", label: unset },
          ...Object.entries(USUAL).map(([plane, text]) => ({ value: plane, label: text })),
          { value: "theta", label: "Another theta" },
          { value: "phi", label: "Another phi" },
        ]}
        onChange={choose}
      />
      {typed && (
        <QuantityField
          label={value.fixed === "theta" ? "Theta" : "Phi"}
          unit="deg"
          min={value.fixed === "theta" ? 0 : -360}
          max={value.fixed === "theta" ? 180 : 360}
          step={5}
          value={value.angleDeg}
          onChange={(angleDeg) => onChange({ ...value, angleDeg })}
        />
      )}
    </>
  );
}
