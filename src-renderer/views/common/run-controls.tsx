import { Pause, Play, Square } from "lucide-react";
import type { ReactElement } from "react";
import type { BenchActivity } from "../../../shared/api/bench.ts";
import { Button } from "../../components/button.tsx";
import { attempt } from "../../state/notices.ts";
import { useApp } from "../../state/store.ts";

/** Takes the main button's place while a scan or a log runs. */
export function RunControls({ activity }: { activity: BenchActivity }): ReactElement {
  const jobId = useApp((app) => app.jobs.find((job) => job.kind.startsWith("capture."))?.id);
  const { paused, kind } = activity;
  return (
    <div className="row">
      <Button
        large
        grow
        variant={paused ? "primary" : "plain"}
        icon={paused ? Play : Pause}
        onClick={() => attempt(paused ? "capture.continue" : "capture.pause", {})}
      >
        {paused ? "Carry on" : "Pause"}
      </Button>
      <Button
        large
        grow
        icon={Square}
        onClick={() => jobId && attempt("job.cancel", { id: jobId })}
      >
        End {kind}
      </Button>
    </div>
  );
}
