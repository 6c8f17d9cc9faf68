import { z } from "zod";
import { noParams, takes, type FileOutput, type RequestTable } from "./define.ts";

/** A setting that follows `?` in an address. */
export interface DriverOption {
  name: string;
  description: string;
  /** What applies where it is left out; null where nothing is set. */
  default: string | null;
  /** The only values it takes. Without them it is a number. */
  choices?: string[];
  min?: number;
  max?: number;
  whole?: boolean;
}

export interface DriverInfo {
  /** The start of an address: `NAME:SERIALPORT`, `NAME://HOST:PORT`, or the name alone. */
  name: string;
  role: "analyzer" | "turntable";
  title: string;
  /** Empty for `virtual` and `manual`, which need no port. */
  links: ("serial" | "tcp")[];
  /** Used where an address gives a host alone. */
  tcpPort: number | null;
  example: string;
  /** Short phrases, such as "Resolves 0.1°". */
  features: string[];
  options: DriverOption[];
}

export interface SerialPortInfo {
  path: string;
  /** The maker, or what the USB identity suggests. May be empty. */
  description: string;
}

export interface FoundInstrument {
  role: "analyzer" | "turntable";
  name: string;
  /** Ready for `bench.connect`. */
  address: string;
}

export interface FindResult {
  found: FoundInstrument[];
  /** Why a port gave nothing. */
  notes: string[];
}

export interface CheckStep {
  instrument: "analyzer" | "turntable";
  title: string;
  ok: boolean;
  /** What was found, or the cause and the next step. */
  detail: string;
}

export interface CheckResult {
  ok: boolean;
  steps: CheckStep[];
  /** The steps, and the traffic on the wires. */
  transcript: FileOutput;
}

export interface ServedBench {
  analyzer: string;
  turntable: string;
  /** The same table behind each kind of controller, by driver. */
  turntables: Record<string, string>;
}

/** `test` is the curved dipole and `twin` its copy; `standard` is the one of known gain. */
const VIRTUAL_ANTENNAS = ["test", "twin", "standard", "source", "third"] as const;
export type VirtualAntenna = (typeof VIRTUAL_ANTENNAS)[number];

export const hookupSchema = z.object({
  /** What is on the end of port 1's cable. `thru` joins it to port 2's. */
  port1: z.enum(["antenna", "open", "short", "load", "thru"]),
  /** On the table, at port 1. */
  mounted: z.enum(VIRTUAL_ANTENNAS),
  /** Across the range, at port 2. */
  facing: z.enum(VIRTUAL_ANTENNAS),
  /** The table turns through the model's cut theta=90 (E) or phi=90 (H). */
  plane: z.enum(["E", "H"]),
  polarisation: z.enum(["co", "cross"]),
  /** The mounted antenna points straight across the range wherever the table is, as for gain. */
  aimed: z.boolean(),
  distanceM: z.number().min(0.1).max(1000),
});
/** How the virtual bench is cabled and what stands in its chamber. */
export type Hookup = z.output<typeof hookupSchema>;

export const DEFAULT_HOOKUP: Readonly<Hookup> = {
  port1: "antenna",
  mounted: "test",
  facing: "source",
  plane: "E",
  polarisation: "co",
  aimed: false,
  distanceM: 4,
};

const address = z.string().trim().min(1).max(500);

export const probeRequests = {
  /** Every driver, with what it declares and the options that its address takes. */
  "probe.drivers": takes(noParams).gives<DriverInfo[]>(),
  /** This computer's serial ports. Opens none of them. */
  "probe.ports": takes(noParams).gives<SerialPortInfo[]>(),
  /** Asks what is on these ports (a serial port or `HOST:PORT`), or on every USB serial port. Moves nothing. */
  "probe.find": takes(z.object({ ports: z.array(address).max(64).optional() })).gives<
    FindResult & { transcript: FileOutput }
  >(),
  /** Tries each instrument step by step; the job's detail is the steps so far. Moves nothing. Disconnect first. */
  "probe.check": takes(
    z.object({ analyzer: address.optional(), turntable: address.optional() }),
  ).gives<CheckResult>(),
  /** Serves the virtual bench on loopback until the workbench closes. `port` is the first of a run of ports. */
  "probe.serve": takes(
    z.object({ port: z.int().min(1).max(65_500).optional() }),
  ).gives<ServedBench>(),
  /** Re-cables the virtual bench (the served one, if any) as its operator would. With nothing given it only reports. */
  "probe.arrange": takes(hookupSchema.partial()).gives<Hookup>(),
} satisfies RequestTable;
