import type { DriverInfo, probeRequests } from "../../../shared/api/probe.ts";
import { UserError } from "../../../shared/errors.ts";
import { ANALYZER_DRIVERS } from "../../instruments/analyzers/list.ts";
import { listSerialPorts } from "../../instruments/links/serial-ports.ts";
import { TURNTABLE_DRIVERS } from "../../instruments/turntables/list.ts";
import type { BenchControls } from "../../virtual-bench/controls.ts";
import { serveBench } from "../../virtual-bench/serve.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { createVirtualBench, newVirtualBench } from "./virtual-bench.ts";

function plainInfo(driver: DriverInfo): DriverInfo {
  const { name, role, title, links, tcpPort, example, features, options } = driver;
  return { name, role, title, links, tcpPort, example, features, options };
}

export function createHandlers(context: WorkbenchContext): Handlers<typeof probeRequests> {
  let served: BenchControls | undefined;
  return {
    "probe.drivers": () => [...ANALYZER_DRIVERS, ...TURNTABLE_DRIVERS].map(plainInfo),
    "probe.ports": async () =>
      (await listSerialPorts()).map(({ path, description }) => ({ path, description })),
    "probe.find": () => {
      throw new UserError("Not yet.");
    },
    "probe.check": () => {
      throw new UserError("Not yet.");
    },
    async "probe.serve"({ port }) {
      const bench = newVirtualBench(context);
      const { addresses, close } = await serveBench(bench, port);
      context.onClose({ release: close });
      served = bench;
      return addresses;
    },
    "probe.arrange"(change) {
      const bench = served ?? context.service(createVirtualBench);
      bench.arrange(change);
      return bench.hookup;
    },
  };
}
