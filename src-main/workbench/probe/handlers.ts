import os from "node:os";
import manifest from "../../../package.json" with { type: "json" };
import type { FileOutput } from "../../../shared/api/define.ts";
import type { DriverInfo, probeRequests } from "../../../shared/api/probe.ts";
import { UserError } from "../../../shared/errors.ts";
import { parseHostAndPort } from "../../instruments/address.ts";
import { ANALYZER_DRIVERS } from "../../instruments/analyzers/list.ts";
import { REAL_CLOCK } from "../../instruments/clock.ts";
import type { Endpoint } from "../../instruments/links/link.ts";
import { listSerialPorts } from "../../instruments/links/serial-ports.ts";
import { TURNTABLE_DRIVERS } from "../../instruments/turntables/list.ts";
import { WireLog } from "../../instruments/wire-log.ts";
import type { BenchControls } from "../../virtual-bench/controls.ts";
import { serveBench } from "../../virtual-bench/serve.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { checkInstruments } from "./check.ts";
import { findInstruments } from "./find.ts";
import { createVirtualBench, newVirtualBench } from "./virtual-bench.ts";

const NO_PORTS =
  "This computer has no USB serial port. Plug the bridge or the table in, or name a serial port or HOST:PORT to look at.";

function plainInfo(driver: DriverInfo): DriverInfo {
  const { name, role, title, links, tcpPort, example, features, options } = driver;
  return { name, role, title, links, tcpPort, example, features, options };
}

const endpointOf = (port: string): Endpoint =>
  parseHostAndPort(port, null) ?? { kind: "serial", path: port };

function transcriptOf(findings: string[], log: WireLog): FileOutput {
  const at = new Date().toISOString();
  const system = `Boresight ${manifest.version}, Node ${process.versions.node}, ${os.type()} ${os.release()}, ${at}`;
  const key = "On the wires (> sent, < received, # note):";
  return {
    fileName: `boresight-check-${at.slice(0, 19).replaceAll(":", "")}.txt`,
    text: [system, "", ...findings, "", key, log.toText()].join("\n"),
  };
}

export function createHandlers(context: WorkbenchContext): Handlers<typeof probeRequests> {
  let served: BenchControls | undefined;

  /** A second conversation on a port that is in use would spoil a measurement. */
  function checkPortsAreFree(): void {
    const { bench, jobs } = context.state.current;
    if (jobs.some(({ kind }) => kind.startsWith("probe.")))
      throw new UserError("The instruments are already being tried. Wait until that has ended.");
    const held = [bench.analyzer, bench.turntable].find(
      (one) => one && !/^(virtual|manual)\b/i.test(one.address),
    );
    if (held) throw new UserError(`${held.address} is connected. Disconnect first.`);
  }

  return {
    "probe.drivers": () => [...ANALYZER_DRIVERS, ...TURNTABLE_DRIVERS].map(plainInfo),
    "probe.ports": async () =>
      (await listSerialPorts()).map(({ path, description }) => ({ path, description })),
    "probe.find"({ ports: named }) {
      checkPortsAreFree();
      return context.jobs.run(
        { kind: "probe.find", title: "Looking for instruments" },
        async ({ signal }) => {
          const ports =
            named ?? (await listSerialPorts()).filter(({ usb }) => usb).map(({ path }) => path);
          const log = new WireLog();
          const endpoints = [...new Set(ports)].map(endpointOf);
          const { found, notes } = await findInstruments(
            endpoints,
            { clock: REAL_CLOCK, log },
            signal,
          );
          if (ports.length === 0) notes.push(NO_PORTS);
          const findings = [
            ...found.map(({ name, address }) => `Found ${name} at ${address}`),
            ...notes,
          ];
          return { found, notes, transcript: transcriptOf(findings, log) };
        },
      );
    },
    "probe.check"(addresses) {
      if (!addresses.analyzer && !addresses.turntable)
        throw new UserError("Give the address of an analyzer, a turntable or both.");
      checkPortsAreFree();
      return context.jobs.run(
        { kind: "probe.check", title: "Checking the instruments" },
        async (job) => {
          // A bench of its own, since the usual one may be connected.
          const virtual = newVirtualBench(context);
          const wiring = { clock: REAL_CLOCK, log: new WireLog(), virtual };
          const steps = await checkInstruments(addresses, wiring, job.signal, (detail) =>
            job.progress(null, { message: detail.at(-1)!.title, detail }),
          );
          const findings = steps.map(
            ({ ok, instrument, title, detail }) =>
              `${ok ? "ok" : "FAILED"} ${instrument}, ${title}: ${detail}`,
          );
          return {
            ok: steps.every(({ ok }) => ok),
            steps,
            transcript: transcriptOf(findings, wiring.log),
          };
        },
      );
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
