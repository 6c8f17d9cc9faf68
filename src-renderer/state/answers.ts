import type { RequestInput, RequestName, RequestResult } from "../../shared/api.ts";
import { messageOf } from "../../shared/errors.ts";
import { request } from "./store.ts";

export interface Answer<Result> {
  /** While `pending`, the answer to an earlier question, if there was one. */
  data: Result | undefined;
  error: string | undefined;
  pending: boolean;
}

export const NO_ANSWER: Answer<never> = { data: undefined, error: undefined, pending: false };

/**
 * Keeps the answer to a question that changes. One request is on its way at a time and only the
 * newest waits behind it, so a dragged slider or a fast scan builds no queue.
 */
export class LatestAnswer<Name extends RequestName> {
  answer: Answer<RequestResult<Name>> = NO_ANSWER;
  private wanted?: { key: string; params: RequestInput<Name> };
  private sent?: object;
  private waiting = false;

  constructor(
    private readonly name: Name,
    private readonly onChange: () => void,
    /** After this long, a newer question is sent without waiting for the answer. */
    private readonly patienceMs?: number,
  ) {}

  /** Does nothing if `key` is that of the last question. */
  ask(key: string, params: RequestInput<Name>): void {
    if (key === this.wanted?.key) return;
    this.wanted = { key, params };
    if (!this.answer.pending) this.publish({ ...this.answer, pending: true });
    if (!this.waiting) this.send();
  }

  private publish(answer: Answer<RequestResult<Name>>): void {
    this.answer = answer;
    this.onChange();
  }

  private send(): void {
    const asked = this.wanted!;
    [this.sent, this.waiting] = [asked, true];
    const stopWaiting = (): void => {
      this.waiting = false;
      if (asked !== this.wanted) this.send();
    };
    const overdue = this.patienceMs && setTimeout(stopWaiting, this.patienceMs);
    void request(this.name, asked.params)
      .then(
        (data) => ({ data, error: undefined }),
        (error: unknown) => ({ data: undefined, error: messageOf(error) }),
      )
      .then((outcome) => {
        clearTimeout(overdue);
        if (asked !== this.sent) return;
        this.publish({ ...outcome, pending: asked !== this.wanted });
        stopWaiting();
      });
  }
}
