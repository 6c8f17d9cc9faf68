import type { SweepRow } from "../../../shared/api/capture.ts";
import type { LimitVerdict } from "../../../shared/rf/limit-lines.ts";
import { ORIGIN_LABELS, type Provenance } from "../../../shared/trace.ts";
import { formatQuantity } from "../../../shared/units.ts";

/** Set apart from 1, so that a script can tell a bad antenna from a failed measurement. */
export const EXIT_LIMIT_FAILED = 2;

export const describeSource = ({ origin, source }: Pick<Provenance, "origin" | "source">): string =>
  `${ORIGIN_LABELS[origin]}, ${source}`;

export const describeDip = ({ depthDb, resonanceHz }: SweepRow): string =>
  `${depthDb.toFixed(2)} dB at ${formatQuantity(resonanceHz, "Hz")}`;

export const describeBandwidth = ({ bandwidthHz }: SweepRow): string =>
  bandwidthHz === null ? "none within the sweep" : formatQuantity(bandwidthHz, "Hz", 4);

export const describeVerdict = ({ passed, marginDb, worstHz }: LimitVerdict): string =>
  `${passed ? "PASS" : "FAIL"} by ${Math.abs(marginDb).toFixed(2)} dB at ${formatQuantity(worstHz, "Hz")}`;
