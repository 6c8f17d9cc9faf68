// The usual lock packages judge a lock by its age alone. That would keep `--resume` waiting after
// a crash, and would hand the folder to a second writer while the first is merely suspended.
import { readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { codeOf, UserError } from "../../shared/errors.ts";
import { unlessMissing } from "../disk-errors.ts";

const LOCK_FILE = "boresight.lock";
const HEARTBEAT_MS = 10_000;
/** A process on another computer cannot be asked, so its silence has to do. */
const REMOTE_STALE_MS = 60_000;
const RIVAL_WRITE_MS = 100;

const ownerSchema = z.object({
  pid: z.int().positive(),
  host: z.string(),
  folder: z.string(),
  /** Tells the owner from a later process with the same number, where the system can. */
  birth: z.string().optional(),
});
type Owner = z.infer<typeof ownerSchema>;

/** Linux only: when a process started, or "dead" for one that its parent has not collected yet. */
async function birthOf(pid: number): Promise<string | undefined> {
  const status = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => undefined);
  const fields = status?.slice(status.lastIndexOf(")") + 2).split(" ");
  return fields?.[0] === "Z" ? "dead" : fields?.[19];
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

async function readOwner(file: string): Promise<Owner | undefined> {
  try {
    return ownerSchema.parse(JSON.parse(await readFile(file, "utf8")));
  } catch {
    return undefined;
  }
}

async function liveOwner(file: string, folder: string): Promise<Owner | undefined> {
  const owner =
    (await readOwner(file)) ?? (await sleep(RIVAL_WRITE_MS).then(() => readOwner(file)));
  const touched = await unlessMissing(stat(file), undefined);
  if (!owner || !touched) return undefined;
  const ageMs = Date.now() - touched.mtimeMs;
  if (owner.host !== os.hostname()) return ageMs < REMOTE_STALE_MS ? owner : undefined;
  const cameWithACopy = owner.folder !== folder;
  const predatesBoot = ageMs > os.uptime() * 1000;
  if (cameWithACopy || predatesBoot || !exists(owner.pid)) return undefined;
  return ((await birthOf(owner.pid)) ?? owner.birth) === owner.birth ? owner : undefined;
}

async function create(file: string, owner: Owner): Promise<boolean> {
  try {
    await writeFile(file, JSON.stringify(owner), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

/** Takes the folder for this process, and gives the function that frees it. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const file = path.join(folder, LOCK_FILE);
  const me: Owner = {
    pid: process.pid,
    host: os.hostname(),
    folder,
    birth: await birthOf(process.pid),
  };
  let owner: Owner | undefined;
  let mine = await create(file, me);
  if (!mine && !(owner = await liveOwner(file, folder))) {
    await rm(file, { force: true });
    mine = await create(file, me);
    // Two programs may clear the same stale lock at once: the one whose file remains has it.
    await sleep(RIVAL_WRITE_MS);
    owner = await readOwner(file);
    mine &&= owner?.pid === me.pid;
  }
  if (!mine) {
    const who = owner ? ` (process ${owner.pid} on ${owner.host})` : "";
    throw new UserError(
      `The project ${folder} is open in another Boresight${who}. Close that one, or choose another folder. If none is running, delete ${LOCK_FILE} there.`,
    );
  }
  const touch = (): void => void utimes(file, new Date(), new Date()).catch(() => {});
  const heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  return async () => {
    clearInterval(heartbeat);
    await rm(file, { force: true });
  };
}
