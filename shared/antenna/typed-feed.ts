import { FileError, UserError } from "../errors.ts";
import { baseName } from "../formats/file-name.ts";
import {
  FEED_KIND_NAMES,
  FEED_KINDS,
  type FeedKind,
  type TwoPortData,
} from "../rf/feed/elements.ts";
import type { Sweep, SweepParameter, Trace } from "../trace.ts";
import { splitAssignment } from "./parameter-names.ts";
import type { Assignment } from "./parameters.ts";

/** Reads `line:length=2m,loss=0.2`, `splitter` or `two-port:FILE`. */
export function parseFeedPart(text: string): {
  kind: FeedKind;
  values: Assignment[];
  path?: string;
} {
  const [head = "", ...tail] = text.split(":");
  const rest = tail.join(":").trim();
  const typed = head.trim().toLowerCase();
  const kind = typed === "balun" ? "transformer" : FEED_KIND_NAMES.find((name) => name === typed);
  if (!kind) {
    throw new UserError(
      `"${head}" is not a feed element. Type one like line:length=2m,loss=0.2, from ${FEED_KIND_NAMES.join(", ")}.`,
    );
  }
  if (kind === "two-port") {
    if (rest === "") throw new UserError("A two-port needs its file, as in two-port:balun.s2p.");
    return { kind, values: [], path: rest };
  }
  // A comma before a digit is a decimal mark.
  const values = rest
    .split(/,(?!\d)/)
    .filter((field) => field.trim() !== "")
    .map((field) => splitAssignment(field, "line:length=2m"));
  const keys = Object.keys(FEED_KINDS[kind].values);
  const stray = values.find(([key]) => !keys.includes(key.toLowerCase()));
  if (stray) {
    throw new UserError(
      `A ${kind} has no value "${stray[0]}". It has ${keys.join(", ") || "none"}.`,
    );
  }
  return { kind, values };
}

/** The four S-parameters of a file's traces. The reader leaves out any that is all zeros. */
export function twoPortOf(traces: readonly Trace[], fileName: string): TwoPortData {
  const sweepOf = (parameter: SweepParameter, absent?: Sweep): Sweep => {
    const found =
      traces.find(
        (trace): trace is Sweep => trace.kind === "sweep" && trace.parameter === parameter,
      ) ?? absent;
    if (found?.hasPhase) return found;
    throw new FileError(
      fileName,
      undefined,
      `a feed element needs all four S-parameters with their phase, and ${parameter} ${found ? "has no phase" : "is missing"}. Save a full two-port measurement as .s2p.`,
    );
  };
  const [s21, s12] = [sweepOf("S21"), sweepOf("S12")];
  const zeros = s21.frequenciesHz.map(() => 0);
  const matched = { ...s21, values: { re: zeros, im: zeros } };
  const [s11, s22] = [sweepOf("S11", matched), sweepOf("S22", matched)];
  if (s11.referenceOhm !== s22.referenceOhm) {
    throw new FileError(
      fileName,
      undefined,
      "its two ports have different reference impedances. Renormalise it to one first.",
    );
  }
  return {
    source: baseName(fileName).slice(0, 300),
    referenceOhm: s11.referenceOhm,
    frequenciesHz: s11.frequenciesHz,
    s11: s11.values,
    s21: s21.values,
    s12: s12.values,
    s22: s22.values,
  };
}
