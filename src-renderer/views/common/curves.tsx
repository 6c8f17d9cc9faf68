import type { ReactElement } from "react";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import type { CurveLook } from "../../charts/props.ts";
import { Callout } from "../../components/callout.tsx";
import { classNames } from "../../components/class-names.ts";

export function lookOf({ id, name, colour, provenance }: TraceSummary): CurveLook {
  return { id, label: name, colour, origin: provenance.origin };
}

export function predictedLook(label: string, id = "prediction"): CurveLook {
  return { id, label, origin: "simulated" };
}

/** A curve's name with its line, for a table. */
export function CurveName({ curve }: { curve: CurveLook }): ReactElement {
  return (
    <span className="curve-name" title={curve.label}>
      <span
        className={classNames("swatch", curve.origin === "simulated" && "dashed")}
        style={{ color: curve.colour }}
      />
      <span className="truncate">{curve.label}</span>
    </span>
  );
}

/** Why a curve is missing from the chart, or should be doubted. */
export function Problems(props: { problems: (string | undefined)[] }): ReactElement | null {
  const problems = [...new Set(props.problems.filter(Boolean))];
  if (problems.length === 0) return null;
  return (
    <Callout tone="warning">
      <div className="problems" tabIndex={0}>
        {problems.map((problem) => (
          <p key={problem}>{problem}</p>
        ))}
      </div>
    </Callout>
  );
}
