import { codeOf, UserError } from "../shared/errors.ts";

const NO_SPACE = "the disk is full. Free some space and try again";
const NO_RIGHT = "permission is denied. Close any program that holds it, or choose another place";
const CAUSES: Record<string, string> = {
  ENOSPC: NO_SPACE,
  EDQUOT: NO_SPACE,
  EFBIG: "the file has reached the size that this disk or account allows. Use another disk",
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EBUSY: NO_RIGHT,
  EROFS: "the disk is read-only. Choose another place",
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is a file, not a folder. Check the path",
  EEXIST: "a file of that name is in the way. Choose another name",
  EISDIR: "it is a folder. Name a file",
  ENAMETOOLONG: "the name is too long. Shorten it",
  EIO: "the disk reports a fault. Check the drive or the network share",
};

/** Runs a file operation, and words the system's refusal for the user. */
export async function explainDiskErrors<Result>(
  verb: "read" | "write" | "open",
  file: string,
  operation: () => Promise<Result>,
): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined || !/^E[A-Z]+$/.test(code)) throw error;
    const cause = CAUSES[code] ?? `the system reports ${code}`;
    throw new UserError(`Cannot ${verb} ${file}: ${cause}.`, { cause: error });
  }
}

/** Gives `fallback` where the file or folder does not exist. */
export async function unlessMissing<Result, Fallback>(
  operation: Promise<Result>,
  fallback: Fallback,
): Promise<Result | Fallback> {
  try {
    return await operation;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return fallback;
    throw error;
  }
}
