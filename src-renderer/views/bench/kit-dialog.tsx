import { useState, type ReactElement } from "react";
import type { CalKit } from "../../../shared/rf/cal-kit.ts";
import { Button } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { TextField } from "../../components/text-field.tsx";

const STANDARDS = { open: "Open", short: "Short", load: "Load", thru: "Thru" } as const;
type Standard = keyof typeof STANDARDS;

/** The multiples in which kit makers print their tables. */
const CAPACITANCES = [
  ["C0, 10⁻¹⁵ F", 1e-15],
  ["C1, 10⁻²⁷ F/Hz", 1e-27],
  ["C2, 10⁻³⁶ F/Hz²", 1e-36],
  ["C3, 10⁻⁴⁵ F/Hz³", 1e-45],
] as const;
const INDUCTANCES = [
  ["L0, 10⁻¹² H", 1e-12],
  ["L1, 10⁻²⁴ H/Hz", 1e-24],
  ["L2, 10⁻³³ H/Hz²", 1e-33],
  ["L3, 10⁻⁴² H/Hz³", 1e-42],
] as const;

interface ScaledProps {
  label: string;
  size?: number;
  min?: number;
  value: number;
  onChange(value: number): void;
}

function Scaled({ label, size = 1, min, value, onChange }: ScaledProps): ReactElement {
  return (
    <QuantityField
      label={label}
      layout="stacked"
      unit=""
      significantDigits={9}
      min={min}
      value={value / size}
      onChange={(typed) => onChange(typed * size)}
    />
  );
}

function polynomialFields(
  terms: typeof CAPACITANCES | typeof INDUCTANCES,
  coefficients: number[],
  onChange: (coefficients: number[]) => void,
): ReactElement[] {
  const all = terms.map((_, power) => coefficients[power] ?? 0);
  return terms.map(([label, size], power) => (
    <Scaled
      key={label}
      label={label}
      size={size}
      value={all[power]!}
      onChange={(value) => onChange(all.with(power, value))}
    />
  ));
}

interface KitDialogProps {
  start: CalKit;
  onSave(kit: CalKit): void;
  onClose(): void;
}

export function KitDialog({ start, onSave, onClose }: KitDialogProps): ReactElement {
  const [kit, setKit] = useState(start);
  const change = <Name extends Standard>(name: Name, next: Partial<CalKit[Name]>): void =>
    setKit({ ...kit, [name]: { ...kit[name], ...next } });
  const ends = {
    open: polynomialFields(CAPACITANCES, kit.open.capacitanceF, (capacitanceF) =>
      change("open", { capacitanceF }),
    ),
    short: polynomialFields(INDUCTANCES, kit.short.inductanceH, (inductanceH) =>
      change("short", { inductanceH }),
    ),
    load: (
      <Scaled
        label="Resistance, Ω"
        min={0.001}
        value={kit.load.resistanceOhm ?? kit.referenceOhm}
        onChange={(resistanceOhm) => change("load", { resistanceOhm })}
      />
    ),
    thru: null,
  };
  return (
    <Dialog
      title="Calibration kit"
      wide
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" disabled={kit.name === ""} onClick={() => onSave(kit)}>
            Keep in the project
          </Button>
        </>
      }
    >
      <div className="halves">
        <TextField
          label="Kit name"
          maxLength={200}
          value={kit.name}
          onChange={(name) => setKit({ ...kit, name: name.trim() })}
        />
        <QuantityField
          label="Reference"
          unit="ohm"
          min={1}
          value={kit.referenceOhm}
          onChange={(referenceOhm) => setKit({ ...kit, referenceOhm })}
        />
      </div>
      {(Object.keys(STANDARDS) as Standard[]).map((name) => (
        <div key={name} className="kit-standard" role="group" aria-label={STANDARDS[name]}>
          <h3>{STANDARDS[name]}</h3>
          <Scaled
            label="Offset delay, ps"
            size={1e-12}
            min={0}
            value={kit[name].delayS}
            onChange={(delayS) => change(name, { delayS })}
          />
          <Scaled
            label="Loss, GΩ/s"
            size={1e9}
            min={0}
            value={kit[name].lossOhmPerS}
            onChange={(lossOhmPerS) => change(name, { lossOhmPerS })}
          />
          <Scaled
            label="Offset Z₀, Ω"
            min={0.001}
            value={kit[name].lineOhm ?? kit.referenceOhm}
            onChange={(lineOhm) => change(name, { lineOhm })}
          />
          {ends[name]}
        </div>
      ))}
    </Dialog>
  );
}
