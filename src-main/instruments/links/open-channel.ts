import type { Clock } from "../clock.ts";
import { InstrumentError } from "../errors.ts";
import type { WireLog } from "../wire-log.ts";
import { Channel } from "./channel.ts";
import {
  describeEndpoint,
  type Endpoint,
  type OpenLink,
  type SerialSettings,
  type VirtualWiring,
} from "./link.ts";
import { openSerialLink } from "./serial-link.ts";
import { openTcpLink } from "./tcp-link.ts";

export interface Wiring {
  clock: Clock;
  log: WireLog;
  virtual?: VirtualWiring;
}

/** The port itself opens at the channel's first exchange. */
export function channelTo(endpoint: Endpoint, serial: SerialSettings, wiring: Wiring): Channel {
  const open: OpenLink = (events) => {
    if (endpoint.kind === "serial") return openSerialLink(endpoint.path, serial, events);
    if (endpoint.kind === "tcp") return openTcpLink(endpoint.host, endpoint.port, events);
    if (wiring.virtual) return wiring.virtual.openLink(endpoint.socket, events);
    throw new InstrumentError("There is no virtual bench here. Give an instrument's address.");
  };
  return new Channel(describeEndpoint(endpoint), open, wiring.clock, wiring.log);
}
