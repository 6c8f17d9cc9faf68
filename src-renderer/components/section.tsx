import { ChevronRight } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";

interface SectionProps {
  title: string;
  /** Starts closed, as advanced settings do. */
  folded?: boolean;
  /** A few words on what is set inside, shown while it is closed. */
  summary?: ReactNode;
  children: ReactNode;
}

/** A group of settings in a view's right-hand panel. */
export function Section({ title, folded = false, summary, children }: SectionProps): ReactElement {
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? !folded;
  return (
    <details className="section" open={open}>
      <summary
        onClick={(event) => {
          event.preventDefault();
          setChosen(!open);
        }}
      >
        <ChevronRight aria-hidden />
        <h2>{title}</h2>
        {!open && summary && <span className="hint truncate">{summary}</span>}
      </summary>
      {open && <div className="section-body">{children}</div>}
    </details>
  );
}
