import { useState, type ReactElement } from "react";
import type { ScanSummary } from "../../shared/api/capture.ts";
import { messageOf } from "../../shared/errors.ts";
import { Button } from "../components/button.tsx";
import { Callout } from "../components/callout.tsx";
import { useHindrance, useOverview } from "../state/capture.ts";
import { place } from "../state/navigation.ts";
import { attempt, showError, showWarnings } from "../state/notices.ts";
import { request, useApp, useLink } from "../state/store.ts";

function ResumeOffer({ scan }: { scan: ScanSummary }): ReactElement | null {
  const hindrance = useHindrance("both");
  const scanning = useApp((app) => app.bench.activity?.kind === "scan");
  const [zeroInDoubt, setZeroInDoubt] = useState(false);
  if (scanning) return null;
  const sum = (key: "done" | "total"): number => scan.legs.reduce((all, leg) => all + leg[key], 0);

  function resume(zeroRestored: boolean): void {
    place.set({ name: "pattern", patternTab: "polar" });
    request("capture.resume", { id: scan.id, zeroRestored }).then(showWarnings, (error) => {
      showError(error);
      setZeroInDoubt(/\bzero\b/.test(messageOf(error)));
    });
  }

  return (
    <Callout
      tone="warning"
      actions={
        <>
          {zeroInDoubt && (
            <Button disabled={!!hindrance} onClick={() => resume(true)}>
              I have restored the zero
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
