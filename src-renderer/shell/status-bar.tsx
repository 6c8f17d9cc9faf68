import { Keyboard, SunMoon } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { Job } from "../../shared/api/job.ts";
import { formatDuration } from "../../shared/units.ts";
import { Button, IconButton } from "../components/button.tsx";
import { ProgressBar } from "../components/progress-bar.tsx";
import { openDialog } from "../state/dialogs.ts";
import { attempt } from "../state/notices.ts";
import { reuse } from "../state/reuse.ts";
import { appState, useApp } from "../state/store.ts";
import { toggleTheme } from "../state/theme.ts";

function JobStatus({ job }: { job: Job }): ReactElement {
  return (
    <li className="job">
      <strong className="truncate">{job.title}</strong>
      <ProgressBar label={job.title} share={job.share} />
      <Button
        variant="quiet"
        aria-label={`Cancel: ${job.title}`}
        onClick={() => attempt("job.cancel", { id: job.id })}
      >
        Cancel
      </Button>
      {job.remainingS !== null && <span>{formatDuration(Math.ceil(job.remainingS))} left</span>}
      <span className="muted truncate">{job.message}</span>
    </li>
  );
}

const QUICK_MS = 400;

/** Leaves out work that ends at once, so that the bar does not flicker under a slider. */
function useLastingJobs(): Job[] {
  const jobs = useApp((app) => app.jobs);
  const [lasting, setLasting] = useState<string[]>([]);
  useEffect(() => {
    let earlier: string[] = [];
    const timer = setInterval(() => {
      const running = appState().jobs.map(({ id }) => id);
      const still = running.filter((id) => earlier.includes(id));
      setLasting((before) => reuse(before, still));
      earlier = running;
    }, QUICK_MS);
    return () => clearInterval(timer);
  }, []);
  return jobs.filter(({ id }) => lasting.includes(id));
}

export function StatusBar(): ReactElement {
  const jobs = useLastingJobs();
  const folder = useApp((app) => app.project.folder);
  return (
    <footer className="status-bar" data-behind-dialogs>
      {jobs.length > 0 ? (
        <ul className="row grow" aria-label="Running work">
          {jobs.map((job) => (
            <JobStatus key={job.id} job={job} />
          ))}
        </ul>
      ) : (
        <span className="muted grow truncate">{folder && `Saved as you go, in ${folder}`}</span>
      )}
      <IconButton icon={SunMoon} label="Light or dark theme" onClick={toggleTheme} />
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        onClick={() => openDialog({ name: "shortcuts" })}
      />
    </footer>
  );
}
