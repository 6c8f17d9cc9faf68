/** A failure the user can act on. Its message names the cause and the next step. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

/** A fault in a user's file, with the place where it lies. */
export class FileError extends UserError {
  override readonly name: string = "FileError";

  constructor(
    readonly fileName: string,
    readonly line: number | undefined,
    readonly reason: string,
  ) {
    super(`${fileName}${line === undefined ? "" : `, line ${line}`}: ${reason}`);
  }
}

/** The user stopped the work. Not a fault, so the window shows no error for it. */
export class CancelledError extends UserError {
  override readonly name: string = "CancelledError";

  constructor(message = "Cancelled.") {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The system's code for a failure, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

/** An error as it crosses a thread, socket or IPC boundary. */
export interface Failure {
  kind: "user" | "cancelled" | "internal";
  message: string;
}

export function toFailure(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof CancelledError) return { kind: "cancelled", message };
  return { kind: error instanceof UserError ? "user" : "internal", message };
}

export function fromFailure({ kind, message }: Failure): Error {
  if (kind === "cancelled") return new CancelledError(message);
  return kind === "user" ? new UserError(message) : new Error(message);
}
