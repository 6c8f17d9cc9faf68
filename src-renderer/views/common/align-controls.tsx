import { Crosshair, FileText } from "lucide-react";
import type { ReactElement } from "react";
import { MAX_COMPARED_TRACES, type MeasuredInput } from "../../../shared/api/compare.ts";
import { Button } from "../../components/button.tsx";
import { Facts } from "../../components/facts.tsx";
import { Messages } from "../../components/messages.tsx";
import { Section } from "../../components/section.tsx";
import { useJob } from "../../state/jobs.ts";
import { useActiveModel } from "../../state/model.ts";
import { selectTrace, showView } from "../../state/navigation.ts";
import { useApp } from "../../state/store.ts";
import { align, basisOf, outcomes, saveReport } from "./alignment.ts";

interface AlignProps {
  view: "sweep" | "pattern";
  /** The traces on show that can be aligned. */
  measured: MeasuredInput[];
}

function useAlign({ view, measured }: AlignProps): (() => Promise<boolean>) | undefined {
  const model = useActiveModel()?.model;
  const running = useJob("compare.align") !== undefined;
  if (!model || running || measured.length === 0) return undefined;
  return () => align(view, model, measured.slice(-MAX_COMPARED_TRACES));
}

export function AlignButton(props: AlignProps): ReactElement {
  const run = useAlign(props);
  const offsets = props.view === "sweep" ? "cable delay and loss" : "angle and level offsets";
  return (
    <Button
      large
      icon={Crosshair}
      title={`Find the ${offsets} between the traces on show and the prediction`}
      disabled={!run}
      onClick={run}
    >
      Align
    </Button>
  );
}

/** The offsets and the remaining error, for as long as they hold. */
export function AlignmentSection(props: AlignProps): ReactElement | null {
  const model = useActiveModel()?.model;
  const traces = useApp((app) => app.traces);
  const run = useAlign(props);
  const shown = outcomes.use()[props.view].flatMap((outcome) => {
    const trace = traces.find(({ id, visible }) => id === outcome.traceId && visible);
    return trace && model ? { ...outcome, holds: outcome.basis === basisOf(model, trace) } : [];
  });
  if (shown.length === 0) return null;

  async function explain(): Promise<void> {
    if (!(await run?.())) return;
    selectTrace(props.measured[0]!.traceId);
    showView("compare");
  }

  return (
    <Section title="Alignment">
      {shown.toReversed().map(({ title, figures, warnings, holds }, index) => (
        <div
          key={index}
          className="stack outcome"
          role="group"
          aria-label={`Alignment of ${title}`}
        >
          <strong className="truncate" title={title}>
            {title}
          </strong>
          {holds ? (
            <>
              <Facts facts={figures} />
              <Messages messages={warnings} />
            </>
          ) : (
            <p className="hint">The model or the trace has changed since. Align it again.</p>
          )}
        </div>
      ))}
      <div className="row">
        <Button
          grow
          icon={FileText}
          disabled={!run}
          onClick={async () => (await run?.()) && saveReport()}
        >
          Save report
        </Button>
        <Button
          grow
          title="Residuals, scores and fitting, in the Compare view"
          disabled={!run}
          onClick={explain}
        >
          Why it differs
        </Button>
      </div>
    </Section>
  );
}
