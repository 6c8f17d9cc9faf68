import { X } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "../components/button.tsx";
import { Callout } from "../components/callout.tsx";
import { withoutFlags } from "../components/without-flags.ts";
import { attempt, dismissNotice, useWindowNotices, type WindowNotice } from "../state/notices.ts";
import { useApp } from "../state/store.ts";

const TONES = { info: "info", warning: "warning", error: "danger" } as const;

export function Notices(): ReactElement {
  const kept = useApp((app) => app.notices);
  const own = useWindowNotices((state) => state.notices);
  // A failed job is reported twice: by the workbench, and to the request that started it.
  const shown = [...new Map<string, WindowNotice>([...kept, ...own].map((it) => [it.message, it]))];

  function dismiss(message: string): void {
    for (const it of own) if (it.message === message) dismissNotice(it.id);
    for (const it of kept) if (it.message === message) void attempt("app.dismiss", { id: it.id });
  }

  return (
    <section className="notices" aria-label="Messages" aria-live="polite">
      {shown.length > 2 && (
        <Button onClick={() => shown.forEach(([message]) => dismiss(message))}>Dismiss all</Button>
      )}
      {shown.toReversed().map(([message, { level, action, details }]) => (
        <Callout key={message} tone={TONES[level]}>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(message)} />
          <p>{withoutFlags(message)}</p>
          {details && (
            <details>
              <summary>{details.label}</summary>
              {details.lines.map((line) => (
                <p key={line}>{withoutFlags(line)}</p>
              ))}
            </details>
          )}
          {action && (
            <Button
              onClick={() => {
                dismiss(message);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
        </Callout>
      ))}
    </section>
  );
}
