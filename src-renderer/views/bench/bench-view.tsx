import { ListChecks, Plug, Search, Unplug } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { create } from "zustand";
import { isVirtualAddress, type BenchAddresses } from "../../../shared/api/bench.ts";
import type { CheckResult } from "../../../shared/api/probe.ts";
import { Button } from "../../components/button.tsx";
import { Messages } from "../../components/messages.tsx";
import { Section } from "../../components/section.tsx";
import { ViewLayout } from "../../components/view-layout.tsx";
import { attempt, notify } from "../../state/notices.ts";
import { useStimulus } from "../../state/stimulus.ts";
import { useApp } from "../../state/store.ts";
import { useRequest } from "../../state/use-request.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { AddressSection } from "./address-section.tsx";
import { lacksPort } from "./address.ts";
import { AnalyzerCard } from "./analyzer-card.tsx";
import { CalibrationCard } from "./calibration-card.tsx";
import { CheckDialog } from "./check-dialog.tsx";
import { TravelLimits, TurntableCard } from "./turntable-card.tsx";
import { WireLog } from "./wire-log.tsx";

const PORTS_LISTED_EVERY_MS = 3000;

/** What has been picked in the form, over what is connected. */
const useDraft = create<BenchAddresses>(() => ({}));

async function find(): Promise<void> {
  const result = await attempt("probe.find", {});
  if (!result) return;
  for (const { role, address } of result.found.toReversed()) useDraft.setState({ [role]: address });
  const found = result.found.map(({ name, address }) => `Found ${name} at ${address}.`);
  const verdict = found.length > 0 ? [...found, "Press Connect."] : ["No instrument was found."];
  notify(found.length > 0 ? "info" : "warning", [...verdict, ...result.notes].join("\n"));
}

export function BenchView(): ReactElement {
  const { analyzer, turntable, offered, connecting, activity } = useApp((app) => app.bench);
  const probing = useApp((app) => app.jobs.some((job) => job.kind.startsWith("probe.")));
  const stimulus = useStimulus();
  const [tick, setTick] = useState(0);
  const [check, setCheck] = useState<CheckResult>();
  const drivers = useRequest("probe.drivers", {}).data ?? [];
  const ports = useRequest("probe.ports", {}, tick);
  useEffect(() => {
    const timer = setInterval(() => setTick((count) => count + 1), PORTS_LISTED_EVERY_MS);
    return () => clearInterval(timer);
  }, []);

  const connected = analyzer !== null || turntable !== null;
  const present = { analyzer: analyzer?.address ?? "", turntable: turntable?.address ?? "" };
  const usual = offered ?? { analyzer: "virtual", turntable: "virtual" };
  const chosen = { ...present, ...(!connected && usual), ...useDraft() };
  const addresses = {
    analyzer: chosen.analyzer || undefined,
    turntable: chosen.turntable || undefined,
  };
  const busy = connecting || probing || activity !== null;
  const incomplete = lacksPort(chosen.analyzer) || lacksPort(chosen.turntable);
  const ready = !busy && !incomplete && Boolean(chosen.analyzer || chosen.turntable);
  const unchanged =
    connected && chosen.analyzer === present.analyzer && chosen.turntable === present.turntable;

  async function connect(): Promise<void> {
    useDraft.setState(chosen);
    if (await attempt("bench.connect", addresses)) useDraft.setState({}, true);
  }

  function disconnect(): Promise<unknown> {
    useDraft.setState(chosen);
    return attempt("bench.disconnect", {});
  }

  /** A port can be open only once, so real instruments are let go for the check. */
  async function runCheck(): Promise<void> {
    const holdsPorts = [analyzer, turntable].some((it) => it && !isVirtualAddress(it.address));
    if (holdsPorts) await disconnect();
    setCheck(await attempt("probe.check", addresses));
  }

  return (
    <ViewLayout
      actions={
        <>
          {unchanged ? (
            <Button large icon={Unplug} disabled={busy} onClick={disconnect}>
              Disconnect
            </Button>
          ) : (
            <Button
              variant="primary"
              large
              icon={Plug}
              disabled={!ready}
              onClick={ifFieldsValid(connect)}
            >
              {connecting ? "Connecting…" : "Connect"}
            </Button>
          )}
          <div className="row">
            <Button
              grow
              icon={Search}
              title="Ask what is on each USB serial port. Nothing moves."
              disabled={busy}
              onClick={find}
            >
              Find
            </Button>
            <Button
              grow
              icon={ListChecks}
              title="Try each instrument step by step. Nothing moves."
              disabled={!ready}
              onClick={runCheck}
            >
              Check
            </Button>
          </div>
          {incomplete && <p className="hint">Pick a port below, or press Find.</p>}
        </>
      }
      settings={
        <>
          {(["analyzer", "turntable"] as const).map((role) => (
            <AddressSection
              key={role}
              title={role === "analyzer" ? "Analyzer" : "Turntable"}
              address={chosen[role]}
              drivers={drivers}
              ports={ports.data ?? []}
              onChange={(address) => useDraft.setState({ [role]: address })}
            />
          ))}
          {turntable && (
            <Section title="Travel limits" folded summary={turntable.limits && "On"}>
              <TravelLimits table={turntable} />
            </Section>
          )}
        </>
      }
    >
      {incomplete && <Messages messages={[ports.error]} />}
      <div className="instrument-cards">
        <AnalyzerCard />
        <TurntableCard />
      </div>
      {stimulus && <CalibrationCard stimulus={stimulus} />}
      <WireLog />
      {check && <CheckDialog result={check} onClose={() => setCheck(undefined)} />}
    </ViewLayout>
  );
}
