import type { ScanLeg } from "../../../shared/api/capture.ts";
import type { Hookup } from "../../../shared/api/probe.ts";
import { formatCutPlane } from "../../../shared/ranges.ts";

/** Such as "E-plane, co-polar". Empty for a leg that says nothing of itself. */
export function describeLeg({ plane, polarisation, cut }: ScanLeg): string {
  return [
    plane && `${plane}-plane`,
    polarisation && `${polarisation}-polar`,
    cut && formatCutPlane(cut),
  ]
    .filter(Boolean)
    .join(", ");
}

export function legLabel(legs: readonly ScanLeg[], index: number): string {
  return describeLeg(legs[index]!) || (legs.length > 1 ? `Cut ${index + 1}` : "S21");
}

/** Such as "Scan 2, E co". */
export function legTraceName(scanName: string, legs: readonly ScanLeg[], index: number): string {
  const { plane, polarisation, cut } = legs[index]!;
  const tag = [plane ?? (cut && formatCutPlane(cut)), polarisation].filter(Boolean).join(" ");
  if (!tag && legs.length === 1) return scanName;
  return `${scanName}, ${tag || `cut ${index + 1}`}`;
}

export function mountingInstruction(legs: readonly ScanLeg[], index: number): string {
  const { plane, polarisation } = legs[index]!;
  const antenna = plane
    ? `Mount the antenna under test with its electric field ${plane === "E" ? "parallel" : "at right angles"} to the table top.`
    : "Mount the antenna under test for this cut.";
  const source = `Turn the source antenna ${polarisation === "cross" ? "to 90° from" : "to"} that polarisation.`;
  return `Next cut: ${legLabel(legs, index)}. ${antenna}${plane || polarisation ? ` ${source}` : ""}`;
}

/** What the operator of the virtual bench does for a leg. */
export function hookupFor({ plane, polarisation, cut }: ScanLeg): Partial<Hookup> {
  const shown = plane ?? (cut && (cut.fixed === "theta" ? "E" : "H"));
  return { ...(shown && { plane: shown }), ...(polarisation && { polarisation }) };
}
