import type { ReactElement } from "react";

interface ProgressBarProps {
  label: string;
  /** From 0 to 1, or nothing when it is not known. */
  share?: number | null;
}

export function ProgressBar({ label, share }: ProgressBarProps): ReactElement {
  const percent = typeof share === "number" ? Math.round(share * 100) : undefined;
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      {percent === undefined ? (
        <div className="unknown" />
      ) : (
        <div style={{ width: `${percent}%` }} />
      )}
    </div>
  );
}
