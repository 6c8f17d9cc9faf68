import type { DriverInfo, DriverOption } from "../../../shared/api/probe.ts";
import { baudOption, choiceOption, numberOption } from "../driver-options.ts";
import { BRIDGE_BAUD, BRIDGE_TCP_PORT } from "../gpib/bridge.ts";
import type { TableDriver } from "./controller.ts";
import { DIAMOND_D6050 } from "./d6050.ts";
import { EMCENTER } from "./emcenter.ts";
import { ETS2090 } from "./ets2090.ts";
import { GRBL } from "./grbl.ts";
import { GS232A, GS232B } from "./gs232.ts";
import { ROTCTLD } from "./rotctld.ts";

/** Each has an emulator of the same name in virtual-bench/tables. */
export const TABLE_DRIVERS: readonly TableDriver[] = [
  GS232A,
  GS232B,
  ROTCTLD,
  ETS2090,
  EMCENTER,
  GRBL,
  DIAMOND_D6050,
];

/** The controller behind the address `virtual`. */
export const VIRTUAL_TABLE = EMCENTER;

export type TableEntry = DriverInfo & { aliases?: string[]; table?: TableDriver };

const ANY_ANGLE: [number, number] = [-100_000, 100_000];

const tableOptions = (settleS: number): DriverOption[] => [
  numberOption("settle", "Seconds to wait after arriving", settleS, [0, 600]),
  numberOption("zero", "The controller's angle that is called 0°", 0, ANY_ANGLE),
  numberOption("min", "Lower travel limit, in degrees from the zero", null, ANY_ANGLE),
  numberOption("max", "Upper travel limit, in degrees from the zero", null, ANY_ANGLE),
];

const MOTOR_OPTIONS = [
  choiceOption("approach", "The direction in which every angle is reached", "up", [
    "up",
    "down",
    "either",
  ]),
  numberOption(
    "runup",
    "Degrees of run-up from that side; the tolerance plus 1 where left out",
    null,
    [0, 45],
  ),
  numberOption(
    "tolerance",
    "Degrees by which the table may miss; the driver's own where left out",
    null,
    [0.001, 20],
  ),
];

function entryOf(table: TableDriver): TableEntry {
  const { name, aliases, title, features } = table;
  const baud = table.bus === "gpib" ? BRIDGE_BAUD : table.baud;
  return {
    name,
    aliases,
    role: "turntable",
    title,
    links: baud === null ? ["tcp"] : ["serial", "tcp"],
    tcpPort: table.bus === "gpib" ? BRIDGE_TCP_PORT : table.tcpPort,
    example: `${name}:${table.examplePort}`,
    features,
    options: [
      ...(baud === null ? [] : [baudOption(baud)]),
      ...table.options,
      ...tableOptions(0.5),
      ...MOTOR_OPTIONS,
      choiceOption("virtual", "It is an emulator, so what it turns is not measured", null, ["1"]),
    ],
    table,
  };
}

const PORTLESS = { role: "turntable", links: [], tcpPort: null } satisfies Partial<DriverInfo>;

export const TURNTABLE_DRIVERS: readonly TableEntry[] = [
  {
    ...PORTLESS,
    name: "virtual",
    title: "Virtual bench",
    example: "virtual",
    features: ["An emulated table", "Steps of 0.1°"],
    options: [
      choiceOption(
        "model",
        "The controller to emulate",
        null,
        TABLE_DRIVERS.map(({ name }) => name),
      ),
      ...tableOptions(0.05),
      ...MOTOR_OPTIONS,
    ],
  },
  ...TABLE_DRIVERS.map(entryOf),
  {
    ...PORTLESS,
    name: "manual",
    title: "Turned by hand",
    example: "manual",
    features: ["Asks the operator for each angle"],
    options: tableOptions(0),
  },
];
