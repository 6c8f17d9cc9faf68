import { create } from "zustand";
import type { ParameterInfo } from "../../../../shared/antenna/model.ts";
import type { FitProgress, LastResults, Varied } from "../../../../shared/api/compare.ts";
import type { Job } from "../../../../shared/api/job.ts";
import { useJob } from "../../../state/jobs.ts";
import { useDescription } from "../../../state/model.ts";
import { attempt } from "../../../state/notices.ts";
import { useApp } from "../../../state/store.ts";
import { useRequest } from "../../../state/use-request.ts";
import { compareChoices, type Selection } from "../choices.ts";

export interface Fit {
  /** Those of the model that a fit can vary. Undefined while they are not known. */
  parameters: ParameterInfo[] | undefined;
  varied: Varied[];
  setVaried(varied: Varied[]): void;
  /** Undefined until there is something to fit, and while a fit runs. */
  start: (() => void) | undefined;
  job: Job | undefined;
  progress: FitProgress | undefined;
  last: LastResults["fit"];
  /** The last fit is being read, so the one on show may be the one before. */
  loading: boolean;
}

const useChanges = create<number>(() => 0);

/** Has the last fit read again, after a request that changed it. */
export const reloadFit = (): void => useChanges.setState((count) => count + 1, true);

export function useFit({ model, request }: Selection): Fit {
  const modelId = useApp((app) => app.activeModelId) ?? "";
  const choices = compareChoices.use();
  const description = useDescription(model).data;
  const job = useJob("compare.fit");
  // A fit that was started before a reload of the window ends with no answer here but its job's end.
  const last = useRequest(
    "compare.last",
    choices.tab === "fit" ? {} : null,
    `${useChanges()} ${job?.id}`,
  );
  const parameters = description?.parameters.filter(({ continuous }) => continuous);
  const varied = (choices.varied[modelId] ?? []).filter(({ name }) =>
    parameters?.some((parameter) => parameter.name === name),
  );
  const detail = job?.detail as FitProgress | null | undefined;

  async function start(): Promise<void> {
    const { measured, settings } = request!;
    await attempt("compare.fit", { model: model!, measured, vary: varied, settings });
    reloadFit();
  }

  return {
    parameters,
    varied,
    setVaried: (next) => compareChoices.set({ varied: { ...choices.varied, [modelId]: next } }),
    start: model && request && varied.length > 0 && !job ? () => void start() : undefined,
    job,
    progress: detail?.kind === "fit" ? detail : undefined,
    last: last.data?.fit ?? null,
    loading: last.pending,
  };
}
