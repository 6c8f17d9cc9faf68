import { CancelledError } from "../../shared/errors.ts";
import type { StateStore } from "./state-store.ts";

interface Question {
  id: string;
  message: string;
  settle(proceed: boolean): void;
}

/** Questions for the operator, shown one at a time. */
export class Prompts {
  private queue: Question[] = [];
  private lastNumber = 0;

  constructor(private readonly state: StateStore) {}

  async ask(message: string, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) throw new CancelledError();
    const id = `prompt-${++this.lastNumber}`;
    const decline = (): void => this.answer(id, false);
    signal?.addEventListener("abort", decline);
    const proceed = await new Promise<boolean>((settle) =>
      this.show([...this.queue, { id, message, settle }]),
    );
    signal?.removeEventListener("abort", decline);
    if (!proceed) throw new CancelledError();
  }

  answer(id: string, proceed: boolean): void {
    this.queue.find((question) => question.id === id)?.settle(proceed);
    this.show(this.queue.filter((question) => question.id !== id));
  }

  declineAll(): void {
    for (const { id } of this.queue) this.answer(id, false);
  }

  private show(queue: Question[]): void {
    this.queue = queue;
    const [first] = queue;
    this.state.update({ prompt: first ? { id: first.id, message: first.message } : null });
  }
}
