/** How long a reloading page has to come back. */
const RELOAD_MS = 20_000;

/**
 * Tells a closed window from a reloaded one, since only the first must halt the table. A browser
 * that reloads fetches the new page before it drops the old page's socket.
 */
export class OpenPages {
  private count = 0;
  private expectedUntilMs = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onLastClosed: () => void) {}

  expectOne(): void {
    this.expectedUntilMs = Date.now() + RELOAD_MS;
  }

  /** Gives the function to call when that page goes. */
  opened(): () => void {
    this.count++;
    this.expectedUntilMs = 0;
    clearTimeout(this.timer);
    return () => {
      if (--this.count > 0) return;
      const waitMs = Math.max(0, this.expectedUntilMs - Date.now());
      this.timer = setTimeout(this.onLastClosed, waitMs).unref();
    };
  }
}
