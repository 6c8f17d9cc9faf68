import {
  isVirtualAddress,
  type benchRequests,
  type BenchAddresses,
  type BenchState,
} from "../../../shared/api/bench.ts";
import { UserError } from "../../../shared/errors.ts";
import { recoverCaptures } from "../../capture/recovery.ts";
import { retrying } from "../../capture/retry.ts";
import type { Table } from "../../capture/table.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { createActivities } from "./activities.ts";
import { createBench } from "./bench.ts";
import { lastAddresses, recallTable, rememberAddresses, rememberTable } from "./remembered.ts";

const VIRTUAL: BenchAddresses = { analyzer: "virtual", turntable: "virtual" };

export function createHandlers(context: WorkbenchContext): Handlers<typeof benchRequests> {
  const { settings } = context;
  const bench = context.service(createBench);
  const activities = context.service(createActivities);
  context.projects.onOpened(recoverCaptures);

  async function connect(addresses: BenchAddresses): Promise<BenchState> {
    if (bench.state.activity) activities.checkIdle();
    await bench.connect(addresses);
    if (bench.state.turntable) await recallTable(settings, bench.table);
    bench.update({ offered: null });
    return bench.state;
  }

  async function turn(target: (table: Table) => Promise<number>): Promise<{ angleDeg: number }> {
    const angleDeg = await activities.run("move", async (session) => {
      const { table, signal } = session;
      const targetDeg = await retrying(session, () => target(table));
      return retrying(session, () => table.moveTo(targetDeg, { signal, settleS: 0 }));
    });
    return { angleDeg };
  }

  async function changeTable(
    change: (table: Table) => Promise<void> | void,
    remember = true,
  ): Promise<BenchState> {
    await activities.run("move", async ({ table }) => {
      await change(table);
      if (remember) await rememberTable(settings, table);
    });
    return bench.state;
  }

  return {
    async "bench.restore"() {
      await recoverCaptures(context.project);
      if (bench.state.analyzer || bench.state.turntable) return bench.state;
      const last = lastAddresses(settings) ?? VIRTUAL;
      if (Object.values(last).every((address) => !address || isVirtualAddress(address)))
        return connect(last);
      bench.update({ offered: last });
      return bench.state;
    },
    async "bench.connect"({ remember, ...addresses }) {
      if (!addresses.analyzer && !addresses.turntable) {
        throw new UserError("Give the address of an analyzer, a turntable or both.");
      }
      await connect(addresses);
      if (remember) await rememberAddresses(settings, addresses);
      return bench.state;
    },
    async "bench.disconnect"() {
      await Promise.all([bench.haltIfMoving(), activities.cancel()]);
      await bench.disconnect();
      return bench.state;
    },
    async "bench.stop"() {
      // A log turns no table, and must outlast a closed browser tab, which sends this too.
      const keepsRunning = bench.state.activity?.kind === "log";
      await Promise.all([bench.halt(), keepsRunning || activities.cancel()]);
      if (!bench.state.activity) await bench.refreshAngle();
      return null;
    },
    "bench.jog": ({ byDeg }) =>
      turn(async (table) => {
        const targetDeg = (await table.readAngle()) + byDeg;
        const { minDeg, maxDeg } = table.driver.range;
        // `moveTo` would reach it the long way round, which nobody expects of a nudge.
        if (targetDeg >= minDeg && targetDeg <= maxDeg) return targetDeg;
        throw new UserError(
          `That step would leave the table's travel of ${minDeg}° to ${maxDeg}°. Turn the other way.`,
        );
      }),
    "bench.moveTo": ({ angleDeg }) => turn(async () => angleDeg),
    "bench.zero": () => changeTable((table) => table.setZero()),
    "bench.limits": ({ limits, remember }) =>
      changeTable((table) => table.driver.setLimits(limits), remember),
    "bench.wireLog": ({ after }) => bench.log.lines(after),
    "bench.saveWireLog": () => ({ fileName: "boresight-wire-log.txt", text: bench.log.toText() }),
  };
}
