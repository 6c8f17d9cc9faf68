import type { ReactElement } from "react";
import { create } from "zustand";
import type { ScanSummary } from "../../shared/api/capture.ts";
import { messageOf } from "../../shared/errors.ts";
import { Button } from "../components/button.tsx";
import { Callout } from "../components/callout.tsx";
import { useHindrance, useOverview } from "../state/capture.ts";
import { place } from "../state/navigation.ts";
import { attempt, showError } from "../state/notices.ts";
import { request, useApp, useLink } from "../state/store.ts";

/** The scan whose resumption was refused because the table may have lost its zero. */
const useZeroInDoubt = create<{ scanId?: string }>(() => ({}));

function ResumeOffer({ scan }: { scan: ScanSummary }): ReactElement | null {
  const hindrance = useHindrance("both");
  const scanning = useApp((app) => app.bench.activity?.kind === "scan");
  const zeroInDoubt = useZeroInDoubt((doubt) => doubt.scanId === scan.id);
  if (scanning) return null;
  const sum = (key: "done" | "total"): number => scan.legs.reduce((all, leg) => all + leg[key], 0);

  function resume(zeroRestored: boolean): void {
    place.set({ name: "pattern", patternTab: "polar" });
    request("capture.resume", { id: scan.id, zeroRestored }).catch((error) => {
      showError(error);
      if (/\bzero\b/.test(messageOf(error))) useZeroInDoubt.setState({ scanId: scan.id });
    });
  }

  return (
    <Callout
      tone="warning"
      actions={
        <>
          {zeroInDoubt && (
            <Button disabled={!!hindrance} onClick={() => resume(true)}>
              The table is back at its 0°
            </Button>
          )}
          <Button variant="primary" disabled={!!hindrance} onClick={() => resume(false)}>
            Resume
          </Button>
          <Button
            title="The measured angles stay."
            onClick={() => attempt("capture.dismissScan", { id: scan.id })}
          >
            Leave unfinished
          </Button>
        </>
      }
    >
      <strong>{scan.name}</strong> stopped after {sum("done")} of {sum("total")} angles, which are
      kept. {hindrance}
    </Callout>
  );
}

function ReconnectOffer(): ReactElement | null {
  const { offered, analyzer, turntable, connecting } = useApp((app) => app.bench);
  if (!offered || analyzer || turntable) return null;
  return (
    <Callout
      actions={
        <Button
          variant="primary"
          disabled={connecting}
          onClick={() => attempt("bench.connect", offered)}
        >
          Connect again
        </Button>
      }
    >
      Last time you used {[offered.analyzer, offered.turntable].filter(Boolean).join(" and ")}.
    </Callout>
  );
}

export function Banners(): ReactElement {
  const connected = useLink((link) => link.connected);
  const scan = useOverview((overview) => overview.unfinishedScans[0]);
  return (
    <div className="banners">
      {!connected && (
        <Callout tone="danger">
          The link to Boresight is lost, so this page is out of date and <strong>STOP</strong>{" "}
          cannot reach the table. If Boresight has stopped, start it and open the address it prints.
        </Callout>
      )}
      <ReconnectOffer />
      {scan && <ResumeOffer key={scan.id} scan={scan} />}
    </div>
  );
}
