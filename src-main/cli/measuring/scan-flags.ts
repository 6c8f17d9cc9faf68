import type { SendRequest } from "../../../shared/api.ts";
import type { ScanLeg, ScanPlan, ScanResult } from "../../../shared/api/capture.ts";
import { UserError } from "../../../shared/errors.ts";
import { gainsAtDbi } from "../../../shared/pattern/absolute-scale.ts";
import {
  parseAngleSpan,
  parseCutPlane,
  spanAnglesDeg,
  spanFrequenciesHz,
} from "../../../shared/ranges.ts";
import type { Sweep } from "../../../shared/trace.ts";
import { parsed, quantityFlag, stimulusOf, type CaptureFlags } from "./capture-options.ts";
import { knownGain } from "./known-gain.ts";

export interface ScanFlags extends CaptureFlags {
  angles: string;
  project: string;
  out?: string[];
  resume?: boolean;
  cut?: string[];
  calibration: string;
  settle?: string;
  driftCheck: boolean;
  showFreq?: string;
  travel?: string;
  zeroHere?: boolean;
  zeroRestored?: boolean;
  gain?: string;
  gainAt?: string;
}

function legPart(word: string): ScanLeg {
  if (word.includes("=")) return { cut: parseCutPlane(word) };
  const name = word.trim().toLowerCase();
  if (name === "co" || name === "cross") return { polarisation: name };
  if (name === "e" || name === "h") return { plane: name === "e" ? "E" : "H" };
  throw new UserError(
    `"${word}" is none of E, H, co, cross, theta=… and phi=…. Type a cut like E:co or H:cross:phi=90.`,
  );
}

function parseLeg(text: string): ScanLeg {
  const parts = text.split(/[:,]/).map(legPart);
  const leg: ScanLeg = Object.assign({}, ...parts);
  if (Object.keys(leg).length === parts.length) return leg;
  throw new UserError(`"${text}" names more than one cut. Give --cut once for each.`);
}

export function scanPlanOf(flags: ScanFlags): ScanPlan {
  const angles = parsed("--angles", flags.angles, parseAngleSpan);
  parsed("--angles", flags.angles, () => spanAnglesDeg(angles));
  if (flags.zeroRestored && !flags.resume)
    throw new UserError("--zero-restored goes with --resume. For a new scan use --zero-here.");
  if (flags.gainAt !== undefined && flags.gain === undefined)
    throw new UserError("--gain-at goes with --gain.");
  return {
    ...stimulusOf(flags),
    angles,
    legs: flags.cut?.map((text) => parsed("--cut", text, parseLeg)) ?? [{}],
    calibration: flags.calibration,
    settleS: quantityFlag("--settle", flags.settle, "s", 0, 600),
    driftCheck: flags.driftCheck,
    preferredHz: quantityFlag("--show-freq", flags.showFreq, "Hz", 1),
  };
}

/** For each leg, the co-polar leg that sets its level. */
function referenceLegs(legs: readonly ScanLeg[]): number[] {
  const mounting = ({ plane, cut }: ScanLeg): string => plane ?? JSON.stringify(cut);
  return legs.map((leg, index) => {
    if (leg.polarisation !== "cross") return index;
    const reference = legs.findIndex(
      (other) => other.polarisation !== "cross" && mounting(other) === mounting(leg),
    );
    if (reference >= 0) return reference;
    throw new UserError(
      "--gain: a cross-polar cut takes its level from the co-polar cut of the same plane. Add that cut.",
    );
  });
}

/** Checks `--gain` before the scan, and gives what applies it afterwards. */
export async function prepareGainScale(
  request: SendRequest,
  flags: ScanFlags,
  plan: ScanPlan,
): Promise<(scan: ScanResult) => Promise<void>> {
  if (flags.gain === undefined) return async () => {};
  const atDeg = quantityFlag("--gain-at", flags.gainAt, "deg");
  const references = referenceLegs(plan.legs);
  const gain = await knownGain(request, "--gain", flags.gain);
  const known =
    "gainDbi" in gain
      ? gain.gainDbi
      : ((await request("trace.get", { id: gain.traceId })).trace as Sweep);
  parsed("--gain", flags.gain, () => gainsAtDbi(known, spanFrequenciesHz(plan.span)));
  return async ({ legs }) => {
    for (const [index, { traceId }] of legs.entries()) {
      await request("capture.scalePattern", {
        traceId: traceId!,
        gain,
        atDeg,
        referenceId: legs[references[index]!]!.traceId!,
      });
    }
  };
}
