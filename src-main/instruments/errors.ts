import { UserError } from "../../shared/errors.ts";

/** An instrument failed or refused. Only the subclasses that say so are worth retrying. */
export class InstrumentError extends UserError {
  override readonly name: string = "InstrumentError";
}

/** A reply was garbled, short, late or missing. The next call resynchronises first. */
export class ReplyError extends InstrumentError {
  override readonly name: string = "ReplyError";
}

/** The port closed or would not open. The next call opens it again. */
export class LinkLostError extends InstrumentError {
  override readonly name: string = "LinkLostError";
}

/** The table did not get to its angle, and has been told to stop. */
export class StallError extends InstrumentError {
  override readonly name: string = "StallError";
}

/** The table's angles no longer mean what they did. It stays put until its zero is set again. */
export class LostZeroError extends InstrumentError {
  override readonly name: string = "LostZeroError";

  constructor(readonly reason: string) {
    super(
      `The table has lost its zero: ${reason}. Turn it back to its mark and set the zero again.`,
    );
  }
}

/** Whether making the same call again may work. */
export function isWorthRetrying(error: unknown): error is ReplyError | LinkLostError {
  return error instanceof ReplyError || error instanceof LinkLostError;
}
