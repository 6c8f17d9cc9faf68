import type { Structure } from "../../mom/structure.ts";
import type { GeometryIssue } from "../model.ts";

const SHOWN_OF_A_KIND = 3;

/** Gathers warnings: one for each wire or pair of wires, and only the first few of a kind. */
export class Findings {
  private readonly kinds = new Map<string, Map<string, GeometryIssue>>();

  constructor(private readonly structure: Structure) {}

  /** `kind` names the fault in the plural. `message` is called only for a warning that is shown. */
  add(kind: string, segments: number[], message: () => string): void {
    const places = this.kinds.get(kind) ?? new Map<string, GeometryIssue>();
    this.kinds.set(kind, places);
    const wires = segments.map((index) => this.structure.segments[index]!.wire).sort();
    const place = wires.join();
    const known = places.get(place);
    if (known) known.segments.push(...segments);
    else {
      const text = places.size < SHOWN_OF_A_KIND ? message() : "";
      places.set(place, { severity: "warning", message: text, segments });
    }
  }

  list(): GeometryIssue[] {
    return [...this.kinds].flatMap(([kind, places]) => {
      const issues = [...places.values()];
      const rest = issues.splice(SHOWN_OF_A_KIND);
      if (rest.length > 0) {
        const message = `There ${rest.length === 1 ? "is 1 more place" : `are ${rest.length} more places`} with ${kind}.`;
        issues.push({
          severity: "warning",
          message,
          segments: rest.flatMap(({ segments }) => segments),
        });
      }
      return issues.map((issue) => ({ ...issue, segments: [...new Set(issue.segments)] }));
    });
  }
}
