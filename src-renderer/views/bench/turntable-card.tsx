import { RotateCcw, RotateCw, Unplug } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { TurntableState } from "../../../shared/api/bench.ts";
import { formatFigure } from "../../../shared/compare/wording.ts";
import { Button } from "../../components/button.tsx";
import { Card } from "../../components/card.tsx";
import { Checkbox } from "../../components/checkbox.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { EmptyState } from "../../components/empty-state.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { TableDial } from "../../components/table-dial.tsx";
import { useHindrance } from "../../state/capture.ts";
import { attempt } from "../../state/notices.ts";
import { useApp } from "../../state/store.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { ConnectionBadge } from "./analyzer-card.tsx";

function ZeroDialog({ onClose }: { onClose(): void }): ReactElement {
  function zero(): void {
    onClose();
    void attempt("bench.zero", {});
  }
  return (
    <Dialog
      title="Call this position 0°?"
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" onClick={zero}>
            Set zero
          </Button>
        </>
      }
    >
      <p>
        Angles are counted from here on. A scan that was begun with the old zero can no longer be
        resumed as it is.
      </p>
    </Dialog>
  );
}

function Jog({ table }: { table: TurntableState }): ReactElement {
  const disabled = useHindrance("turntable") !== undefined;
  const [stepDeg, setStepDeg] = useState(5);
  const [angleDeg, setAngleDeg] = useState(0);
  const [zeroing, setZeroing] = useState(false);
  const jog = (byDeg: number): void => void attempt("bench.jog", { byDeg });
  return (
    <div className="jog">
      <Button
        icon={RotateCcw}
        disabled={disabled}
        aria-label="Jog down"
        onClick={ifFieldsValid(() => jog(-stepDeg))}
      >
        −
      </Button>
      <QuantityField
        label="Jog step"
        layout="bare"
        unit="deg"
        min={table.resolutionDeg}
        max={360}
        step={1}
        value={stepDeg}
        onChange={setStepDeg}
      />
      <Button
        icon={RotateCw}
        disabled={disabled}
        aria-label="Jog up"
        onClick={ifFieldsValid(() => jog(stepDeg))}
      >
        +
      </Button>
      <Button
        disabled={disabled}
        onClick={ifFieldsValid(() => attempt("bench.moveTo", { angleDeg }))}
      >
        Go to
      </Button>
      <QuantityField
        label="Angle to go to"
        layout="bare"
        unit="deg"
        min={table.range.minDeg}
        max={table.range.maxDeg}
        step={stepDeg}
        value={angleDeg}
        onChange={setAngleDeg}
      />
      <Button disabled={disabled} onClick={() => setZeroing(true)}>
        Zero…
      </Button>
      {zeroing && <ZeroDialog onClose={() => setZeroing(false)} />}
    </div>
  );
}

export function TurntableCard(): ReactElement {
  const table = useApp((app) => app.bench.turntable);
  if (!table) {
    return (
      <Card title="Turntable">
        <EmptyState icon={Unplug} title="No turntable">
          Patterns need one. With no motor, pick the manual type and turn it by hand.
        </EmptyState>
      </Card>
    );
  }
  const { name, angleDeg, moving, virtual } = table;
  return (
    <Card title="Turntable" padded actions={<ConnectionBadge virtual={virtual} />}>
      <div className="turntable">
        <TableDial angleDeg={angleDeg} large />
        <div className="stack grow">
          <div>
            <p className="readout">
              {angleDeg === null ? "Unknown" : formatFigure(angleDeg, "deg")}
            </p>
            <p className="muted truncate" title={table.address}>
              {moving ? "Turning…" : name}
            </p>
          </div>
          <Jog table={table} />
        </div>
      </div>
    </Card>
  );
}

export function TravelLimits({ table }: { table: TurntableState }): ReactElement {
  const { limits, range } = table;
  const disabled = useHindrance("turntable") !== undefined;
  const set = (next: typeof limits): void => void attempt("bench.limits", { limits: next });
  const oneTurn = { minDeg: Math.max(range.minDeg, -360), maxDeg: Math.min(range.maxDeg, 360) };
  return (
    <>
      <Checkbox
        label="Keep the cable from wrapping"
        checked={limits !== null}
        disabled={disabled}
        onChange={(on) => set(on ? oneTurn : null)}
      />
      {limits && (
        <>
          <QuantityField
            label="Lowest angle"
            unit="deg"
            disabled={disabled}
            max={limits.maxDeg}
            value={limits.minDeg}
            onChange={(minDeg) => set({ ...limits, minDeg })}
          />
          <QuantityField
            label="Highest angle"
            unit="deg"
            disabled={disabled}
            min={limits.minDeg}
            value={limits.maxDeg}
            onChange={(maxDeg) => set({ ...limits, maxDeg })}
          />
        </>
      )}
      <p className="hint">
        The table may go from {formatFigure(range.minDeg, "deg")} to{" "}
        {formatFigure(range.maxDeg, "deg")}, in steps of {table.resolutionDeg}°.
      </p>
    </>
  );
}
