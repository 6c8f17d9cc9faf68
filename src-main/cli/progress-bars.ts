import type { SingleBar } from "cli-progress";
import type { Job } from "../../shared/api/job.ts";
import { formatDuration } from "../../shared/units.ts";
import { remark } from "./output.ts";

/** Quick work shows no bar at all. */
const QUIET_START_MS = 300;
const LOG_INTERVAL_MS = 2000;
const BAR_STEPS = 1000;

export interface ProgressDisplay {
  show(job: Job | undefined): void;
}

function statusOf({ message, remainingS }: Job): string {
  const left = remainingS === null ? "" : `${formatDuration(remainingS)} left`;
  return [message, left].filter(Boolean).join(", ");
}

/** Where standard error is a file or a pipe: a plain line now and then. */
function progressLines(): ProgressDisplay {
  let nextMs = performance.now() + LOG_INTERVAL_MS;
  return {
    show(job) {
      if (!job || job.share === null || performance.now() < nextMs) return;
      nextMs = performance.now() + LOG_INTERVAL_MS;
      remark(`${job.title}: ${Math.floor(job.share * 100)}% ${statusOf(job)}`.trimEnd());
    },
  };
}

function progressBar(bar: SingleBar): ProgressDisplay {
  const fromMs = performance.now() + QUIET_START_MS;
  return {
    show(job) {
      if (!job) return bar.stop();
      if (job.share === null || performance.now() < fromMs) return;
      const words = { title: job.title, status: statusOf(job) };
      if (bar.isActive) bar.update(job.share * BAR_STEPS, words);
      else bar.start(BAR_STEPS, job.share * BAR_STEPS, words);
    },
  };
}

export async function createProgressDisplay(): Promise<ProgressDisplay> {
  if (!process.stderr.isTTY) return progressLines();
  const { default: bars } = await import("cli-progress");
  const format = "{title} {bar} {percentage}% {status}";
  return progressBar(
    new bars.SingleBar({ format, barsize: 24, clearOnComplete: true }, bars.Presets.shades_classic),
  );
}
