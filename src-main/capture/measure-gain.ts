import type { GainMethod, GainPlan, GainResult, GainSetup } from "../../shared/api/capture.ts";
import type { VirtualAntenna } from "../../shared/api/probe.ts";
import { levelsAtDb } from "../../shared/pattern/gain.ts";
import { spanFrequenciesHz } from "../../shared/ranges.ts";
import { formatQuantity } from "../../shared/units.ts";
import { freshSweep, setUpAnalyzer, sweepTrace } from "./analyzer-steps.ts";
import { calibrate } from "./calibrate.ts";
import { chooseCalibration, fittingCalibration } from "./calibration-choice.ts";
import { calibrationSteps, referenceTo, type StoredCalibration } from "./calibration-store.ts";
import type { Conditions } from "./conditions.ts";
import { checkGainSetup, loadSweep, type LoadTrace } from "./gain-inputs.ts";
import { gainTrace, storeGain } from "./gain-traces.ts";
import { runningName } from "./running-name.ts";
import { haveOperator, type CaptureSession } from "./session.ts";

interface Antenna {
  label: string;
  virtual: VirtualAntenna;
}

const TEST: Antenna = { label: "the antenna under test", virtual: "test" };
const STANDARD: Antenna = { label: "the gain standard", virtual: "standard" };
const SOURCE: Antenna = { label: "the source antenna", virtual: "source" };
const TWIN: Antenna = { label: "its twin", virtual: "twin" };
const A: Antenna = { label: "antenna A", virtual: "test" };
const B: Antenna = { label: "antenna B", virtual: "source" };
const C: Antenna = { label: "antenna C", virtual: "third" };

/** The antennas whose S11 counts, and the pairs at port 1 and port 2. */
const METHODS: Record<GainMethod, { antennas: Antenna[]; pairs: [Antenna, Antenna][] }> = {
  substitution: {
    antennas: [TEST, STANDARD],
    pairs: [
      [TEST, SOURCE],
      [STANDARD, SOURCE],
    ],
  },
  "two-antenna": { antennas: [TEST, TWIN], pairs: [[TEST, TWIN]] },
  "three-antenna": {
    antennas: [A, B, C],
    pairs: [
      [A, B],
      [A, C],
      [B, C],
    ],
  },
};

/** The virtual range knows its own length, antennas and standard. */
async function withVirtualDefaults(
  { virtual, project }: CaptureSession,
  plan: GainPlan,
): Promise<GainPlan> {
  if (!virtual) return plan;
  const { distanceM = virtual.hookup.distanceM, sizeM = virtual.antennaSizeM } = plan;
  virtual.arrange({ distanceM });
  if (plan.method !== "substitution" || plan.standard) return { ...plan, distanceM, sizeM };
  const frequenciesHz = spanFrequenciesHz(plan.span);
  const { realisedGainDbi } = await virtual.truth("standard", frequenciesHz);
  const provenance = { origin: "virtual-bench", source: "The virtual bench's standard" } as const;
  const traceId = await project.traces.add(
    gainTrace("Gain standard", provenance, frequenciesHz, realisedGainDbi, true),
  );
  await project.traces.update(traceId, { visible: false });
  return { ...plan, distanceM, sizeM, standard: { traceId } };
}

/** Sets the analyzer up, guides a calibration if one is needed and missing, and gives the sweeper. */
async function prepare(
  session: CaptureSession,
  plan: GainPlan,
  parameter: Conditions["parameter"],
): Promise<(label: string) => Promise<string>> {
  const { conditions } = await setUpAnalyzer(session, parameter, plan);
  const isThru = parameter === "S21";
  const choice = isThru ? plan.calibration : "auto";
  const needed = !isThru || (plan.method !== "substitution" && plan.cableLossDb === 0);
  let calibration: StoredCalibration | null;
  if (
    needed &&
    choice === "auto" &&
    !conditions.correctedByAnalyzer &&
    !(await fittingCalibration(session, conditions))
  ) {
    calibration = await calibrate(session, {
      ...conditions,
      kind: isThru ? "thru" : "one-port",
      kit: plan.kit,
    });
  } else {
    calibration = await chooseCalibration(session, choice, conditions);
  }
  return async (label) => {
    const values = await freshSweep(session);
    const provenance = { createdAt: new Date().toISOString(), notes: plan.notes };
    const name = `${runningName(session.project, "Sweep")}, ${parameter} of ${label}`;
    const raw = sweepTrace(name, conditions, values, provenance);
    const id = await session.project.traces.add(raw, calibrationSteps(referenceTo(calibration)));
    await session.project.traces.update(id, { visible: false });
    return id;
  };
}

/** Guides the operator through a gain measurement. Every sweep is stored as it is taken. */
export async function measureGain(
  session: CaptureSession,
  load: LoadTrace,
  asked: GainPlan,
): Promise<GainResult> {
  await setUpAnalyzer(session, "S21", asked);
  const plan = await withVirtualDefaults(session, asked);
  checkGainSetup(plan);
  if (plan.standard && "traceId" in plan.standard) {
    // A table that falls short of the span must be found out before the chamber time is spent.
    levelsAtDb(await loadSweep(load, plan.standard.traceId, "gain"), spanFrequenciesHz(plan.span));
  }
  const { antennas, pairs } = METHODS[plan.method];
  const reflections: GainSetup["reflections"] = { ...plan.reflections };
  const unknown = (["a", "b", "c"] as const)
    .map((key, index) => ({ key, antenna: antennas[index] }))
    .filter(({ key, antenna }) => plan.mismatch && antenna && !reflections[key]);
  const total = unknown.length + pairs.length;

  const sweepReflection = unknown.length > 0 ? await prepare(session, plan, "S11") : undefined;
  for (const [done, { key, antenna }] of unknown.entries()) {
    const { label, virtual: mounted } = antenna!;
    session.report({ done, total, message: `S11 of ${label}` });
    await haveOperator(session, `Connect ${label} to port 1, clear of other objects.`, {
      port1: "antenna",
      mounted,
    });
    reflections[key] = await sweepReflection!(label);
  }

  const sweepTransmission = await prepare(session, plan, "S21");
  const apart =
    plan.distanceM === undefined ? "" : `, ${formatQuantity(plan.distanceM, "m")} apart`;
  const transmissionIds: string[] = [];
  for (const [mounted, facing] of pairs) {
    const label = `${mounted.label} and ${facing.label}`;
    session.report({
      done: unknown.length + transmissionIds.length,
      total,
      message: `S21 of ${label}`,
    });
    await haveOperator(
      session,
      `Connect ${mounted.label} to port 1 and ${facing.label} to port 2. Aim them at each other in the same polarisation${apart}.`,
      {
        port1: "antenna",
        mounted: mounted.virtual,
        facing: facing.virtual,
        aimed: true,
        polarisation: "co",
      },
    );
    transmissionIds.push(await sweepTransmission(label));
  }

  const result = await storeGain(session.project, load, { ...plan, reflections }, transmissionIds);
  for (const warning of result.warnings) session.warn(warning);
  return { ...result, warnings: [...session.warnings] };
}
