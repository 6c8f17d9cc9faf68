export const EVENT = {
  complete: 1,
  nothingToSay: 4,
  execution: 16,
  syntax: 32,
  frontPanel: 64,
  powerOn: 128,
};

const ERRORS = {
  noData: [30, "REQUESTED DATA NOT CURRENTLY AVAILABLE", EVENT.execution],
  nothingToSay: [31, "ADDRESSED TO TALK WITH NOTHING TO SAY", EVENT.nothingToSay],
  syntax: [33, "SYNTAX ERROR", EVENT.syntax],
  calibrationRequired: [63, "CALIBRATION REQUIRED", EVENT.execution],
  correctionOff: [66, "CORRECTION TURNED OFF", 0],
} as const;
const QUEUED_ERRORS = 20;
const SERVICE_REQUEST = 64;

/** The analyzer's status byte, event registers and error queue. */
export class Status {
  events = EVENT.powerOn;
  eventsB = 0;
  masks = { SRE: 0, ESE: 0, ESNB: 0 };
  wasPreset = false;
  requestsService = false;
  private errors: (keyof typeof ERRORS)[] = [];
  private hadReason = false;

  constructor(private readonly hasReply: () => boolean) {}

  raise(error: keyof typeof ERRORS): void {
    this.events |= ERRORS[error][2];
    if (this.errors.length < QUEUED_ERRORS) this.errors.push(error);
    this.update();
  }

  nextError(): { code: number; text: string } {
    const error = this.errors.shift();
    return error
      ? { code: ERRORS[error][0], text: ERRORS[error][1] }
      : { code: 0, text: "NO ERRORS" };
  }

  /** Reading clears all but the syntax error, which needs a device clear. */
  readEvents(): number {
    const { events } = this;
    this.events &= EVENT.syntax;
    return events;
  }

  clear(withMasks: boolean): void {
    this.readEvents();
    this.eventsB = 0;
    if (withMasks) this.masks = { SRE: 0, ESE: 0, ESNB: 0 };
    this.wasPreset = this.requestsService = false;
  }

  preset(): void {
    this.clear(true);
    this.events = 0;
    this.errors = [];
    this.wasPreset = true;
  }

  /** Service is requested when a reason for it appears, and until a poll has seen that. */
  update(): void {
    const hasReason = (this.summary() & this.masks.SRE) !== 0;
    this.requestsService = hasReason && (this.requestsService || !this.hadReason);
    this.hadReason = hasReason;
  }

  poll(): number {
    this.update();
    const byte = this.summary() | (this.requestsService ? SERVICE_REQUEST : 0);
    this.requestsService = false;
    return byte;
  }

  private summary(): number {
    return (
      (this.eventsB & this.masks.ESNB ? 4 : 0) |
      (this.errors.length > 0 ? 8 : 0) |
      (this.hasReply() ? 16 : 0) |
      (this.events & this.masks.ESE ? 32 : 0) |
      (this.wasPreset ? 128 : 0)
    );
  }
}
