import type { ReactElement } from "react";
import type { Prompt } from "../../shared/api/job.ts";
import { Button } from "../components/button.tsx";
import { Callout } from "../components/callout.tsx";
import { Dialog } from "../components/dialog.tsx";
import { ProgressBar } from "../components/progress-bar.tsx";
import { attempt } from "../state/notices.ts";
import { useApp } from "../state/store.ts";

/** What the operator must do before a measurement can go on. */
export function PromptDialog({ prompt }: { prompt: Prompt }): ReactElement {
  const job = useApp((app) => app.jobs.find(({ kind }) => /^(capture|bench)\./.test(kind)));
  const allVirtual = useApp(
    ({ bench }) => bench.analyzer?.virtual === true && bench.turntable?.virtual !== false,
  );
  const answer = (proceed: boolean): void => void attempt("job.answer", { id: prompt.id, proceed });
  return (
    <Dialog
      title={job?.title ?? "Your turn"}
      actions={
        <>
          <Button onClick={() => answer(false)}>Cancel</Button>
          <Button variant="primary" onClick={() => answer(true)}>
            Continue
          </Button>
        </>
      }
    >
      {typeof job?.share === "number" && <ProgressBar label="Done so far" share={job.share} />}
      <p className="prompt-text">{prompt.message}</p>
      {allVirtual && <Callout tone="virtual">The virtual bench does this for you.</Callout>}
    </Dialog>
  );
}
