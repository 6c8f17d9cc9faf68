import { Download } from "lucide-react";
import { memo, useEffect, useRef, useState, type ReactElement } from "react";
import type { WireLine } from "../../../shared/api/bench.ts";
import { Button } from "../../components/button.tsx";
import { Card } from "../../components/card.tsx";
import { Checkbox } from "../../components/checkbox.tsx";
import { saveFile } from "../../state/files.ts";
import { attempt } from "../../state/notices.ts";
import { request } from "../../state/store.ts";

const LINES_SHOWN = 300;
const POLL_MS = 400;
const ARROWS = { sent: "→", received: "←", note: "·" };

function useWireLines(following: boolean): WireLine[] {
  const [lines, setLines] = useState<WireLine[]>([]);
  const after = useRef<number>(undefined);
  useEffect(() => {
    let live = following;
    async function poll(): Promise<void> {
      if (!live) return;
      // A lost link has its own banner.
      const fresh = await request("bench.wireLog", { after: after.current }).catch(() => []);
      if (live && fresh.length > 0) {
        after.current = fresh.at(-1)!.index;
        setLines((have) => have.concat(fresh).slice(-LINES_SHOWN));
      }
      setTimeout(poll, POLL_MS);
    }
    void poll();
    return () => {
      live = false;
    };
  }, [following]);
  return lines;
}

const Line = memo(function Line({ line }: { line: WireLine }): ReactElement {
  return (
    <div className="wire-line" data-direction={line.direction}>
      <span className="muted">{line.at.slice(11, 23)}</span>
      <span className="muted truncate" title={line.link}>
        {line.link}
      </span>
      <span title={line.direction}>{ARROWS[line.direction]}</span>
      <span className={line.direction === "note" ? undefined : "truncate"} title={line.text}>
        {line.text}
      </span>
    </div>
  );
});

async function save(): Promise<void> {
  const file = await attempt("bench.saveWireLog", {});
  if (file) saveFile(file);
}

export function WireLog(): ReactElement {
  const [following, setFollowing] = useState(true);
  const lines = useWireLines(following);
  return (
    <Card
      title="Wire log"
      fill
      className="wire-log"
      actions={
        <>
          <Checkbox label="Follow" checked={following} onChange={setFollowing} />
          <Button icon={Download} title="The whole log, for a bug report" onClick={save}>
            Save
          </Button>
        </>
      }
    >
      <div
        className="wire-lines mono"
        tabIndex={0}
        role="group"
        aria-label="Lines on the wires, in UTC"
      >
        <div>
          {lines.map((line) => (
            <Line key={line.index} line={line} />
          ))}
          {lines.length === 0 && <p className="muted">Nothing has been sent yet.</p>}
        </div>
      </div>
    </Card>
  );
}
