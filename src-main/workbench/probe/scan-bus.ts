import { recogniseHp } from "../../instruments/analyzers/hp-models.ts";
import { throwIfCancelled } from "../../instruments/clock.ts";
import { Bridge } from "../../instruments/gpib/bridge.ts";
import { GpibDevice } from "../../instruments/gpib/gpib-device.ts";
import type { Channel } from "../../instruments/links/channel.ts";
import { showBytes } from "../../instruments/wire-log.ts";

const USUAL_ADDRESS = 16;
const LAST_ADDRESS = 30;
/** Ample for a serial poll, which an instrument's interface answers by itself. */
const READ_TIMEOUT_MS = 100;
const IDENTITY_READS = 3;

interface BusEntry {
  gpib: number;
  /** Null where it answers a poll but not `*IDN?`. */
  identity: string | null;
}

export const describeBusEntry = ({ gpib, identity }: BusEntry): string =>
  `GPIB address ${gpib} holds ${identity === null ? "a device that gives no identity" : `"${identity}"`}.`;

/** A failed poll prints nothing, so the version line that follows it marks the end of the wait. */
function answersPoll(bridge: Bridge, gpib: number): Promise<boolean> {
  const { channel } = bridge;
  return bridge.exchange(async () => {
    const lines: string[] = [];
    await bridge.command(gpib, "++spoll");
    channel.write("++ver\n");
    await channel.readMatch(/GPIB|AR488|Prologix/i, bridge.replyTimeoutMs, lines);
    return lines.some((line) => /^\d+$/.test(line));
  });
}

async function identify(bridge: Bridge, gpib: number): Promise<string | null> {
  const device = new GpibDevice(bridge, gpib, "The device", "");
  await device.clear();
  let identity = await device.askPatiently("*IDN?");
  for (let reads = 1; identity === null && reads < IDENTITY_READS; reads++)
    identity = await device.askPatiently();
  await device.goToLocal();
  return identity && showBytes(identity);
}

/** The bridge on a port that may have been used for something else. */
export async function setUpBridge(channel: Channel, readTimeoutMs?: number): Promise<Bridge> {
  const bridge = new Bridge(channel, readTimeoutMs);
  channel.distrust();
  await bridge.connect();
  return bridge;
}

/** Polls every address behind a bridge, and asks those that answer who they are. */
export async function scanBus(channel: Channel, signal: AbortSignal): Promise<BusEntry[]> {
  const bridge = await setUpBridge(channel, READ_TIMEOUT_MS);
  const first = /AR488/i.test(bridge.version) ? 1 : 0;
  const addresses = new Set([USUAL_ADDRESS]);
  for (let gpib = first; gpib <= LAST_ADDRESS; gpib++) addresses.add(gpib);

  const entries: BusEntry[] = [];
  for (const gpib of addresses) {
    throwIfCancelled(signal);
    if (!(await answersPoll(bridge, gpib))) continue;
    const identity = await identify(bridge, gpib);
    entries.push({ gpib, identity });
    // The analyzer's display is a bus device of its own, and is left alone.
    if (identity && recogniseHp(identity)) addresses.delete(gpib ^ 1);
  }
  return entries;
}
