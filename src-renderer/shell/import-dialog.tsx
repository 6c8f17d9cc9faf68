import { useMemo, useState, type ReactElement } from "react";
import type { FileOptions, FileQuestion } from "../../shared/api/file.ts";
import { traceColour } from "../../shared/palette.ts";
import { cutsNear, type Trace } from "../../shared/trace.ts";
import { PatternChart } from "../charts/pattern-chart.tsx";
import { SweepChart } from "../charts/sweep-chart.tsx";
import { Button } from "../components/button.tsx";
import { Dialog } from "../components/dialog.tsx";
import { Messages } from "../components/messages.tsx";
import { Select } from "../components/select.tsx";
import { withoutFlags } from "../components/without-flags.ts";
import { dropImport, finishImport, type PendingImport } from "../state/importing.ts";
import { showError } from "../state/notices.ts";
import { useRequest } from "../state/use-request.ts";
import { ReadingOptions } from "./reading-options.tsx";

const MOST_CUTS_DRAWN = 8;

function Preview({ trace }: { trace: Trace }): ReactElement {
  return useMemo(() => {
    const look = (index: number, label: string) => ({
      id: String(index),
      label,
      colour: traceColour(index),
      origin: trace.provenance.origin,
    });
    if (trace.kind === "sweep") {
      const curves = [{ ...look(0, trace.name), sweep: trace }];
      return <SweepChart title="Preview" format="level" curves={curves} />;
    }
    const curves = cutsNear(trace)
      .slice(0, MOST_CUTS_DRAWN)
      .map((cut, index) => ({ ...look(index, cut.label), cut, scale: trace.scale }));
    return <PatternChart title="Preview" shape="rectangular" curves={curves} />;
  }, [trace]);
}

/** Shows a file as it would be read, so that the user can confirm or correct the guess. */
export function ImportDialog({ waiting }: { waiting: PendingImport }): ReactElement {
  const [options, setOptions] = useState<FileOptions>({});
  /** The reader stops asking what has been answered, but the answer must stay changeable. */
  const [answered, setAnswered] = useState<FileQuestion[]>([]);
  const { data, error, pending } = useRequest("file.preview", { file: waiting.file, options });
  const open = (data?.questions ?? []).filter(({ option }) => options[option] === undefined);
  const questions = [
    ...answered,
    ...open.filter(({ option }) => !answered.some((it) => it.option === option)),
  ];
  const close = (): void => dropImport(waiting);

  function confirm(): void {
    const guesses = open.map(({ option, choices }) => [option, choices[0]?.value]);
    close();
    finishImport(waiting, { ...options, ...Object.fromEntries(guesses) }).catch(showError);
  }

  return (
    <Dialog
      title={`Import ${waiting.name}`}
      wide
      onClose={close}
      actions={
        <>
          <Button onClick={close}>Cancel</Button>
          <Button variant="primary" disabled={!data || pending} onClick={confirm}>
            Import
          </Button>
        </>
      }
    >
      <div className="import-preview">
        <div className="stack">
          {questions.map(({ option, text, choices }) => (
            <Select
              key={option}
              label={text}
              layout="stacked"
              options={choices}
              value={options[option] ?? choices[0]?.value}
              onChange={(value) => {
                setAnswered(questions);
                setOptions({ ...options, [option]: value });
              }}
            />
          ))}
          <ReadingOptions options={options} onChange={setOptions} folded={questions.length > 0} />
        </div>
        <div className="stack">
          <Messages tone="danger" messages={[error]} />
          <Messages messages={data?.report.warnings ?? []} shown={2} />
          {data?.traces[0] && (
            <div className="import-chart">
              <Preview trace={data.traces[0]} />
            </div>
          )}
          {data && (
            <p className="hint">
              {withoutFlags(
                [`Read as ${data.report.format}.`, ...data.report.assumptions].join(" "),
              )}
            </p>
          )}
          {data && (
            <pre className="excerpt mono" tabIndex={0} role="group" aria-label="The first lines">
              {data.excerpt}
            </pre>
          )}
        </div>
      </div>
    </Dialog>
  );
}
