import type { AppEvent } from "../../shared/api.ts";
import type { AppState, Notice } from "../../shared/api/app.ts";

const MAX_NOTICES = 50;

/** The one copy of the app's state. Doors get each change as a patch. */
export class StateStore {
  private readonly listeners = new Set<(event: AppEvent) => void>();
  private lastNotice = 0;

  constructor(private state: AppState) {}

  get current(): AppState {
    return this.state;
  }

  update(patch: Partial<AppState>): void {
    this.state = { ...this.state, ...patch };
    for (const listener of this.listeners) listener({ type: "state", patch });
  }

  subscribe(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  notify(level: Notice["level"], message: string): void {
    const { notices } = this.state;
    if (notices.some((notice) => notice.message === message)) return;
    const all = [...notices, { id: `notice-${++this.lastNotice}`, level, message }];
    // A night of warnings must not push out an error that nobody has read.
    if (all.length > MAX_NOTICES)
      all.splice(
        Math.max(
          all.findIndex((notice) => notice.level !== "error"),
          0,
        ),
        1,
      );
    this.update({ notices: all });
  }

  dismiss(id: string): void {
    this.update({ notices: this.state.notices.filter((notice) => notice.id !== id) });
  }
}
