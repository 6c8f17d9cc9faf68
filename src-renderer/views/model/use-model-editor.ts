import { useState } from "react";
import type { Model } from "../../../shared/antenna/model.ts";
import type { StoredModel } from "../../../shared/api/project.ts";
import { attempt, showError } from "../../state/notices.ts";

export interface ModelEditor {
  model: Model;
  /** Shows a change without storing it, as a slider does until it is let go. */
  preview(model: Model): void;
  /** Takes a function where making the model can be refused. */
  commit(model: Model | (() => Model)): void;
  undo: (() => void) | undefined;
}

const UNDO_DEPTH = 50;

export function useModelEditor({ id, model: stored }: StoredModel): ModelEditor {
  const [draft, setDraft] = useState<Model>();
  const [earlier, setEarlier] = useState<Model[]>([]);

  async function store(model: Model): Promise<void> {
    setDraft(model);
    await attempt("project.saveModel", { id, model, activate: false });
    setDraft((current) => (current === model ? undefined : current));
  }

  function commit(change: Model | (() => Model)): void {
    try {
      const model = typeof change === "function" ? change() : change;
      if (JSON.stringify(model) !== JSON.stringify(stored)) {
        setEarlier((models) => [...models.slice(1 - UNDO_DEPTH), stored]);
      }
      void store(model);
    } catch (error) {
      showError(error);
    }
  }

  function undo(): void {
    void store(earlier.at(-1)!);
    setEarlier(earlier.slice(0, -1));
  }

  return {
    model: draft ?? stored,
    preview: setDraft,
    commit,
    undo: earlier.length > 0 ? undo : undefined,
  };
}
