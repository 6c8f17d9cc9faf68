import { useState, type ReactElement } from "react";
import type { Tone } from "./badge.tsx";
import { Button } from "./button.tsx";
import { Callout } from "./callout.tsx";
import { withoutFlags } from "./without-flags.ts";

interface MessagesProps {
  tone?: Tone;
  /** Blanks and repeats are left out. */
  messages: readonly (string | undefined)[];
  /** How many show before the rest are asked for. */
  shown?: number;
}

/** Warnings above charts, kept short so that they leave the charts their room. */
export function Messages({
  tone = "warning",
  messages,
  shown = 1,
}: MessagesProps): ReactElement | null {
  const [open, setOpen] = useState(false);
  const distinct = [...new Set(messages.flatMap((message) => message || []))];
  if (distinct.length === 0) return null;
  const more = distinct.length > shown && (
    <Button onClick={() => setOpen(!open)}>
      {open ? "Fewer" : `${distinct.length - shown} more`}
    </Button>
  );
  return (
    <Callout tone={tone} actions={more}>
      <div className="stack">
        {(open ? distinct : distinct.slice(0, shown)).map((message) => (
          <p key={message}>{withoutFlags(message)}</p>
        ))}
      </div>
    </Callout>
  );
}
