import { create } from "zustand";
import type { BenchActivity } from "../../shared/api/bench.ts";
import type {
  CalibrationSummary,
  CaptureOverview,
  StimulusRequest,
} from "../../shared/api/capture.ts";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import type { CalKit } from "../../shared/rf/cal-kit.ts";
import { coversFrequencies } from "../../shared/rf/calibration.ts";
import { LatestAnswer } from "./answers.ts";
import { attempt } from "./notices.ts";
import { calibrationChoice, kitChoice } from "./stimulus.ts";
import { useApp, useLink } from "./store.ts";

const NOTHING_YET: CaptureOverview = { calibrations: [], kits: [], logs: [], unfinishedScans: [] };

/** The open project's calibrations, kits, logs and unfinished scans. */
export const useOverview = create<CaptureOverview>(() => NOTHING_YET);

const overview = new LatestAnswer("capture.overview", () => {
  if (!overview.answer.pending) useOverview.setState(overview.answer.data ?? NOTHING_YET);
});

useLink.subscribe(({ app, connected }) => {
  if (app) overview.ask(`${connected} ${app.bench.revision} ${app.project.folder}`, {});
});

export function stopBench(): void {
  void attempt("bench.stop", {});
}

export function useActivity(kind: BenchActivity["kind"]): BenchActivity | null {
  return useApp(({ bench }) => (bench.activity?.kind === kind ? bench.activity : null));
}

/** Why the bench cannot start something now, if it cannot. */
export function useHindrance(needs: "analyzer" | "turntable" | "both"): string | undefined {
  return useApp(({ bench }) => {
    if (needs !== "turntable" && !bench.analyzer) return "No analyzer is connected.";
    if (needs !== "analyzer" && !bench.turntable) return "No turntable is connected.";
    return bench.activity ? "The bench is busy." : undefined;
  });
}

/** Undefined for the default: ideal standards, or on the virtual bench its own. */
export function useKit(): CalKit | undefined {
  const { name } = kitChoice.use();
  return useOverview(({ kits }) => kits.find((kit) => kit.name === name));
}

interface CalibrationInUse {
  /** As the capture requests take it. */
  choice: string;
  calibration: CalibrationSummary | undefined;
  /** The project's calibrations of this kind. */
  all: CalibrationSummary[];
}

function fits(calibration: CalibrationSummary, stimulus: StimulusRequest): boolean {
  const { span, powerDbm = calibration.powerDbm } = stimulus;
  const calibrated = { frequenciesHz: spanFrequenciesHz(calibration.span) };
  return (
    calibration.powerDbm === powerDbm && coversFrequencies(calibrated, spanFrequenciesHz(span))
  );
}

/** The calibration that the next measurement will get. */
export function useCalibration(
  kind: CalibrationSummary["kind"],
  stimulus: StimulusRequest | undefined,
): CalibrationInUse {
  const all = useOverview((known) => known.calibrations).filter((it) => it.kind === kind);
  const virtual = useApp((app) => app.bench.analyzer?.virtual);
  const wanted = calibrationChoice.use()[kind];
  if (wanted === "none") return { choice: wanted, calibration: undefined, all };
  const named = all.find((it) => it.id === wanted);
  const calibration = (named ? [named] : all).find(
    (it) => stimulus && fits(it, stimulus) && (it.origin === "virtual-bench") === virtual,
  );
  return { choice: named?.id ?? "auto", calibration, all };
}
