import { UserError } from "../../../shared/errors.ts";
import { defaultOptions, type Address, type Options } from "../address.ts";
import type { Clock } from "../clock.ts";
import { VIRTUAL_MARK, type Endpoint, type VirtualWiring } from "../links/link.ts";
import { VIRTUAL_BRIDGE, type Ports } from "../ports.ts";
import { retrying } from "../retry.ts";
import type { Controller, TableDriver } from "./controller.ts";
import { TURNTABLE_DRIVERS, VIRTUAL_TABLE, type TableEntry } from "./list.ts";
import { ManualTable, type ManualSetup } from "./manual-table.ts";
import { MotorTable } from "./motor-table.ts";

const RETRY_WITHIN_MS = 3800;
const APPROACHES = { up: 1, down: -1, either: 0 } as const;
const VIRTUAL_DEG_PER_S = 90;

export interface TableSurroundings {
  clock: Clock;
  ask: ManualSetup["ask"] | undefined;
  /** The virtual bench, where its analyzer is used with a table that is not its own. */
  follower: VirtualWiring | undefined;
}

async function createController(
  table: TableDriver,
  endpoint: Endpoint | null,
  options: Options,
  ports: Ports,
): Promise<Controller> {
  const baud = options.optional("baud") ?? 0;
  if (table.bus === "gpib") {
    return table.create(
      await ports.bridge(endpoint ?? VIRTUAL_BRIDGE, baud, options.optional("gpib") ?? table.gpib),
      options,
    );
  }
  const level = options.text("dtr");
  const serial = {
    baud,
    dtr: level === undefined ? undefined : level === "1",
    avoidReset: table.avoidReset,
  };
  return table.create(
    ports.channel(endpoint ?? { kind: "virtual", socket: table.name }, serial),
    options,
  );
}

async function connectMotorTable(
  { driver, endpoint, options: given }: Address<TableEntry>,
  ports: Ports,
  { clock, follower }: TableSurroundings,
): Promise<MotorTable> {
  const model = driver.table?.name ?? given.text("model");
  const entry = TURNTABLE_DRIVERS.find(({ name }) => name === (model ?? VIRTUAL_TABLE.name))!;
  const table = entry.table!;
  const options = given.over(defaultOptions(entry));
  const controller = await createController(table, endpoint, options, ports);
  const facts = await retrying(clock, RETRY_WITHIN_MS, () => controller.connect());

  const toleranceDeg =
    options.optional("tolerance") ?? Math.max(table.traits.toleranceDeg, facts.resolutionDeg);
  // The bench's own table is quick, and a new process finds it at its zero with nothing lost.
  const own = model === undefined;
  return new MotorTable(
    controller,
    {
      info: {
        name: own ? "Virtual turntable" : table.title,
        identity: facts.identity,
        virtual:
          endpoint === null ||
          options.text("virtual") === "1" ||
          facts.identity.includes(VIRTUAL_MARK),
        manual: false,
        resolutionDeg: facts.resolutionDeg,
        toleranceDeg,
        keepsZero: own || table.traits.keepsZero,
        settleS: options.number("settle"),
      },
      traits: { ...table.traits, toleranceDeg, ...(own && { pollMs: [1, 100] }) },
      facts: own ? { ...facts, speedDegPerS: VIRTUAL_DEG_PER_S } : facts,
      approach: APPROACHES[options.text("approach") as keyof typeof APPROACHES],
      zeroDeg: options.number("zero"),
      runUpDeg: options.optional("runup") ?? toleranceDeg + 1,
      onArrival: endpoint ? (angleDeg) => follower?.turnByHand(angleDeg) : undefined,
    },
    clock,
  );
}

function connectManualTable(
  options: Options,
  { clock, ask, follower }: TableSurroundings,
): ManualTable {
  if (!ask) throw new UserError("A manual table needs an operator to ask, and there is none here.");
  const onArrival = (angleDeg: number): void => follower?.turnByHand(angleDeg);
  return new ManualTable(
    { settleS: options.number("settle"), zeroDeg: options.number("zero"), ask, onArrival },
    clock,
  );
}

export async function connectTable(
  address: Address<TableEntry>,
  ports: Ports,
  surroundings: TableSurroundings,
): Promise<MotorTable | ManualTable> {
  const { options } = address;
  const table =
    address.driver.name === "manual"
      ? connectManualTable(options, surroundings)
      : await connectMotorTable(address, ports, surroundings);
  const [minDeg, maxDeg] = [options.optional("min"), options.optional("max")];
  if (minDeg !== undefined || maxDeg !== undefined) {
    table.setLimits({ minDeg: minDeg ?? table.range.minDeg, maxDeg: maxDeg ?? table.range.maxDeg });
  }
  return table;
}
