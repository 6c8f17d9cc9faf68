import { useState, type ReactElement } from "react";
import type { Tone } from "../components/badge.tsx";
import { Button } from "../components/button.tsx";
import { Callout } from "../components/callout.tsx";

interface MessagesProps {
  tone: Tone;
  messages: readonly string[];
  /** How many show before the rest are asked for. */
  shown?: number;
}

/** Warnings above charts, kept short so that they leave the charts their room. */
export function Messages({ tone, messages, shown = 1 }: MessagesProps): ReactElement | null {
  const [open, setOpen] = useState(false);
  const distinct = [...new Set(messages)];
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
          <p key={message}>{message}</p>
        ))}
      </div>
    </Callout>
  );
}
