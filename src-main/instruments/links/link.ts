/** A byte stream. Bytes are held one to a character (Latin-1), since nearly all of them are text. */
export interface Link {
  write(bytes: string): void;
  /** Sends what is still waiting first. Never throws. */
  close(): Promise<void>;
}

export interface LinkEvents {
  onData(bytes: string): void;
  /** The other end went away. */
  onLost(reason: string): void;
}

export type OpenLink = (events: LinkEvents) => Promise<Link>;

export type Endpoint =
  | { kind: "serial"; path: string }
  | { kind: "tcp"; host: string; port: number }
  | { kind: "virtual"; socket: string };

export interface SerialSettings {
  baud: number;
  /** Left as the system sets it where undefined. */
  dtr?: boolean;
  /** Leaves DTR up on closing, so that an Arduino does not restart at the next opening. */
  avoidReset?: boolean;
}

/** What the drivers see of the virtual bench in this process. */
export interface VirtualWiring {
  /** `socket` is "bridge" or the name of a turntable's driver. */
  openLink(socket: string, events: LinkEvents): Promise<Link>;
  /** Turns the virtual antenna along with a table that is not the bench's own. */
  turnByHand(angleDeg: number): void;
}

/** Emulators put this in their identity, so that their data is never taken for a measurement. */
export const VIRTUAL_MARK = "Boresight virtual bench";

export function describeEndpoint(endpoint: Endpoint): string {
  if (endpoint.kind === "serial") return endpoint.path;
  if (endpoint.kind === "virtual") return `virtual ${endpoint.socket}`;
  return `${endpoint.host.includes(":") ? `[${endpoint.host}]` : endpoint.host}:${endpoint.port}`;
}
