import { withValues } from "../../antenna/edit.ts";
import type { Model } from "../../antenna/model.ts";
import type { SolvedModel } from "../../antenna/solve.ts";
import { CancelledError, UserError } from "../../errors.ts";
import type { ModelSampler } from "../model-sampler.ts";
import type { Samples } from "../targets.ts";
import type { Variable } from "./varied.ts";

interface SolveWatcher {
  /** Gets the share done of the running solve. It may throw to cancel. */
  onProgress: (share: number) => void;
  onSolved: () => void;
}

/** Solves a model at trial values, always with one mesh, so that its curves change smoothly. */
export class Evaluator {
  private mesh: Model;
  /** The latest solutions, by the antenna's own values: enough to span one set of derivatives. */
  private readonly recent = new Map<string, SolvedModel>();

  constructor(
    private readonly sampler: ModelSampler,
    private readonly model: Model,
    private readonly variables: Variable[],
    private readonly watcher: SolveWatcher,
  ) {
    this.mesh = model;
  }

  named(values: readonly number[]): Record<string, number> {
    return Object.fromEntries(this.variables.map(({ name }, at) => [name, values[at]!]));
  }

  modelAt(values: readonly number[]): Model {
    return withValues(this.model, this.named(values));
  }

  meshLike(model: Model): void {
    this.mesh = model;
    this.recent.clear();
  }

  solved(values: readonly number[]): SolvedModel {
    const model = this.modelAt(values);
    const key = values.filter((_, at) => !this.variables[at]!.inFeed).join();
    this.watcher.onProgress(0);
    const known = this.recent.get(key);
    if (known) return known.withFeedOf(model);
    const solved = this.sampler.solve(model, {
      meshLike: this.mesh,
      onProgress: this.watcher.onProgress,
    });
    this.watcher.onSolved();
    this.recent.set(key, solved);
    if (this.recent.size > this.variables.length + 2)
      this.recent.delete(this.recent.keys().next().value!);
    return solved;
  }

  samples(values: readonly number[]): Samples[] {
    return this.sampler.samples(this.modelAt(values), this.solved(values));
  }

  /** Null where the values make no antenna, such as one whose wires cross. */
  trySamples(values: readonly number[]): Samples[] | null {
    try {
      const samples = this.samples(values);
      return samples.every((list) => list.every(Number.isFinite)) ? samples : null;
    } catch (error) {
      if (error instanceof UserError && !(error instanceof CancelledError)) return null;
      throw error;
    }
  }
}
