import { FlaskConical } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { formatFigure } from "../../shared/compare/wording.ts";
import { TableDial } from "../components/table-dial.tsx";
import { useCalibration } from "../state/capture.ts";
import { showView } from "../state/navigation.ts";
import { useStimulus } from "../state/stimulus.ts";
import { useApp, useLink } from "../state/store.ts";

interface ReadingProps {
  label: string;
  mark: ReactNode;
  children: ReactNode;
}

function Reading({ label, mark, children }: ReadingProps): ReactElement {
  return (
    <button type="button" className="reading" onClick={() => showView("bench")}>
      {mark}
      <span className="two-lines">
        <span className="hint">{label}</span>
        <span className="truncate">{children}</span>
      </span>
    </button>
  );
}

function CalibrationReading(): ReactElement {
  const stimulus = useStimulus();
  const covered = [
    useCalibration("one-port", stimulus).calibration && "S11",
    useCalibration("thru", stimulus).calibration && "S21",
  ].filter(Boolean);
  return (
    <Reading
      label="Calibration"
      mark={<span className="lamp" data-tone={covered.length > 0 ? "good" : "warning"} />}
    >
      {covered.join(", ") || "None"}
    </Reading>
  );
}

export function InstrumentStatus(): ReactElement {
  const { analyzer, turntable, virtual, connecting } = useApp((app) => app.bench);
  const linked = useLink((link) => link.connected);
  const absent = connecting ? "Connecting…" : "Not connected";
  const angleDeg = linked ? (turntable?.angleDeg ?? null) : null;
  return (
    <div className="instruments" role="group" aria-label="Instruments" data-behind-dialogs>
      {virtual && (
        <span className="virtual-mark" title="Emulated instruments: nothing here is measured.">
          <FlaskConical aria-hidden />
          Virtual bench
        </span>
      )}
      <Reading
        label="Analyzer"
        mark={<span className="lamp" data-tone={analyzer && linked ? "good" : "neutral"} />}
      >
        {analyzer?.name ?? absent}
      </Reading>
      {analyzer && <CalibrationReading />}
      <Reading
        label={turntable?.moving ? "Turning" : "Table"}
        mark={<TableDial angleDeg={angleDeg} />}
      >
        <span className="table-angle">
          {!turntable ? absent : angleDeg === null ? "Unknown" : formatFigure(angleDeg, "deg")}
        </span>
      </Reading>
    </div>
  );
}
