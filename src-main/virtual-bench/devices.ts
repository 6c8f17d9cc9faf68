// Bytes are held one to a character, as on a `Link`.

/** An emulator at the far end of a serial or network cable. */
export interface PortDevice {
  receive(bytes: string): void;
  /** The host has opened the port. */
  opened?(): void;
  /** Its power goes and comes back. */
  restart(): void;
}

/** An emulator on the GPIB bus, as its controller sees it. */
export interface BusDevice {
  /** Takes one byte, or gives false and holds up the bus. */
  listen(byte: string, eoi: boolean): boolean;
  /** What it has to say. EOI goes with the last byte; the controller removes what it has read. */
  output: string;
  /** It was told to talk, and had said nothing by the time that the controller gave up. */
  foundSilent(): void;
  readonly requestsService: boolean;
  serialPoll(): number;
  deviceClear(): void;
  goToLocal(): void;
  /** Set by the controller, to hear that it may have something to say or room to listen. */
  onReady?: () => void;
  restart(): void;
}
