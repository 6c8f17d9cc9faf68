import { realpathSync } from "node:fs";
import { UserError } from "../../shared/errors.ts";
import { InstrumentError } from "./errors.ts";
import { Bridge } from "./gpib/bridge.ts";
import type { Channel } from "./links/channel.ts";
import { describeEndpoint, type Endpoint, type SerialSettings } from "./links/link.ts";
import { channelTo, type Wiring } from "./links/open-channel.ts";
import { retrying } from "./retry.ts";

export const VIRTUAL_BRIDGE: Endpoint = { kind: "virtual", socket: "bridge" };
const RETRY_WITHIN_MS = 4500;

/** One port can go by several names, such as those under /dev/serial/by-id. */
function keyOf(endpoint: Endpoint): string {
  if (endpoint.kind !== "serial")
    return describeEndpoint(endpoint)
      .toLowerCase()
      .replace(/^localhost:/, "127.0.0.1:");
  if (process.platform === "win32") return endpoint.path.toUpperCase();
  try {
    return realpathSync(endpoint.path);
  } catch {
    return endpoint.path;
  }
}

/** The ports of one connection. Instruments on the same bridge share it. */
export class Ports {
  private readonly channels = new Map<string, Channel>();
  private readonly bridges = new Map<string, { bridge: Bridge; gpib: number }>();
  private closed = false;

  constructor(private readonly wiring: Wiring) {}

  channel(endpoint: Endpoint, serial: SerialSettings): Channel {
    if (this.closed) throw new InstrumentError("The instruments have been disconnected.");
    const key = keyOf(endpoint);
    if (this.channels.has(key)) {
      throw new UserError(
        `${describeEndpoint(endpoint)} is given for both the analyzer and the table. Only a 2090 can share the analyzer's bridge; pick the table's own port.`,
      );
    }
    const channel = channelTo(endpoint, serial, this.wiring);
    this.channels.set(key, channel);
    return channel;
  }

  async bridge(endpoint: Endpoint, baud: number, gpib: number): Promise<Bridge> {
    const shared = this.bridges.get(keyOf(endpoint));
    // The analyzer's display is a bus device too, at its address with the lowest bit flipped.
    if (shared && gpib >> 1 === shared.gpib >> 1) {
      throw new UserError(
        `The analyzer takes GPIB addresses ${shared.gpib} and ${shared.gpib ^ 1}. Give the table another with ?gpib=N.`,
      );
    }
    const bridge = shared?.bridge ?? new Bridge(this.channel(endpoint, { baud }));
    if (!shared) this.bridges.set(keyOf(endpoint), { bridge, gpib });
    await retrying(this.wiring.clock, RETRY_WITHIN_MS, () => bridge.connect());
    if (gpib === 0 && /AR488/i.test(bridge.version)) {
      throw new UserError(
        "An AR488 cannot reach GPIB address 0. Give the instrument another address.",
      );
    }
    return bridge;
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.channels.values()].map((channel) => channel.close()));
  }
}
