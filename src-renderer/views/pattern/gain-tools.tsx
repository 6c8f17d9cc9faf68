import { useState, type ReactElement } from "react";
import type { GainMethod } from "../../../shared/api/capture.ts";
import type { TraceSummary } from "../../../shared/api/trace.ts";
import { fixed, formatFigure } from "../../../shared/compare/wording.ts";
import { wrap180 } from "../../../shared/numerics/angles.ts";
import { indexOfMin } from "../../../shared/numerics/grids.ts";
import { cutFigures } from "../../../shared/pattern/figures.ts";
import { Button } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { QuantityField } from "../../components/quantity-field.tsx";
import { Section } from "../../components/section.tsx";
import { Select, type Option } from "../../components/select.tsx";
import { place } from "../../state/navigation.ts";
import { attempt } from "../../state/notices.ts";
import { useTraces } from "../../state/traces.ts";
import { useRequest } from "../../state/use-request.ts";
import { ifFieldsValid } from "../../state/valid-fields.ts";
import { useGainSetup } from "./gain-setup.tsx";
import { coPolarOf } from "./panels.ts";

const optionsOf = (traces: TraceSummary[]): Option<string>[] =>
  traces.map(({ id, name }) => ({ value: id, label: name }));

/** Less is lost in the uncertainty of a gain standard. */
const OFF_PEAK_DB = 0.3;

/** Gain is measured along the beam's middle. If the peak is elsewhere, scaling by it is wrong. */
function OffPeakWarning({ trace }: { trace: TraceSummary }): ReactElement | null {
  const nearHz = trace.kind === "pattern" ? (trace.preferredHz ?? trace.span?.startHz) : undefined;
  // Raw, because Toward is an angle of the table, before any alignment.
  const asked = { id: trace.id, nearHz, raw: true };
  const data = useRequest("trace.get", asked, trace.revision).data?.trace;
  const cut = data?.kind === "pattern" ? data.cuts[0] : undefined;
  if (!cut) return null;
  const { beamDeg, peakDb } = cutFigures(cut);
  if (beamDeg === null) return null;
  const middle = indexOfMin(cut.anglesDeg.map((angleDeg) => Math.abs(wrap180(angleDeg - beamDeg))));
  const belowDb = peakDb - cut.levelsDb[middle]!;
  if (belowDb < OFF_PEAK_DB) return null;
  return (
    <Callout tone="warning">
      In "{trace.name}" the beam's middle, at {formatFigure(cut.anglesDeg[middle]!, "deg")}, is{" "}
      {fixed(belowDb, 1)} dB below the peak. If the gain was measured there, type that angle.
    </Callout>
  );
}

/** Turns the patterns on show into dBi. */
export function ScalePatternsSection({ gain }: { gain: TraceSummary | undefined }): ReactElement {
  const all = useTraces("patterns", "all");
  const shown = all.filter((trace) => trace.visible && trace.provenance.origin !== "simulated");
  const [knownDbi, setKnownDbi] = useState<number>();
  const [atDeg, setAtDeg] = useState<number>();
  const source = knownDbi === undefined ? gain && { traceId: gain.id } : { gainDbi: knownDbi };

  async function scale(): Promise<void> {
    // Newest first: a cross-polar cut takes its level from the co-polar one as that now stands.
    for (const trace of shown.toReversed()) {
      const params = { traceId: trace.id, atDeg, referenceId: coPolarOf(trace, all)?.id };
      if (!source || !(await attempt("capture.scalePattern", { ...params, gain: source }))) return;
    }
    place.set({ patternTab: "polar" });
  }

  return (
    <Section title="Patterns in dBi" folded={!gain || shown.length === 0}>
      <QuantityField
        label="Gain"
        unit="dB"
        format={(value) => `${value} dBi`}
        placeholder={gain?.name ?? "In dBi"}
        value={knownDbi}
        onChange={setKnownDbi}
        onClear={() => setKnownDbi(undefined)}
      />
      <QuantityField
        label="Toward"
        unit="deg"
        placeholder="The peak"
        hint="The table's angle when the gain was measured."
        value={atDeg}
        onChange={setAtDeg}
        onClear={() => setAtDeg(undefined)}
      />
      {atDeg === undefined &&
        shown
          .filter((it) => !coPolarOf(it, all))
          .map((it) => <OffPeakWarning key={it.id} trace={it} />)}
      <Button disabled={!source || shown.length === 0} onClick={ifFieldsValid(scale)}>
        Scale the patterns on show
      </Button>
    </Section>
  );
}

const INPUTS: Record<GainMethod, { paths: string[]; antennas: ("a" | "b" | "c")[] }> = {
  substitution: { paths: ["S21, under test", "S21, standard"], antennas: ["a", "b"] },
  "two-antenna": { paths: ["S21 of the pair"], antennas: ["a", "b"] },
  "three-antenna": { paths: ["S21, A–B", "S21, A–C", "S21, B–C"], antennas: ["a", "b", "c"] },
};

/** Gain from sweeps that were taken or imported earlier. */
export function StoredSweepsSection(): ReactElement {
  const setup = useGainSetup();
  const sweeps = useTraces("sweeps", "all");
  const [picked, setPicked] = useState<Record<string, string>>({});
  const { paths, antennas } = INPUTS[setup.method];
  const transmissionIds = paths.flatMap((path) => picked[path] ?? []);
  const holding = (parameter: RegExp): Option<string>[] =>
    optionsOf(sweeps.filter((trace) => trace.kind === "sweep" && parameter.test(trace.parameter)));

  async function compute(): Promise<void> {
    const reflections = Object.fromEntries(antennas.map((it) => [it, picked[it] || undefined]));
    await attempt("capture.computeGain", { ...setup, transmissionIds, reflections });
  }

  return (
    <Section title="From stored sweeps" folded>
      {paths.map((path) => (
        <Select
          key={path}
          label={path}
          value={picked[path]}
          options={holding(/S21|S12/)}
          onChange={(id) => setPicked({ ...picked, [path]: id })}
        />
      ))}
      {antennas.map((antenna) => (
        <Select
          key={antenna}
          label={`S11 of ${antenna.toUpperCase()}`}
          value={picked[antenna] ?? ""}
          options={[{ value: "", label: "None" }, ...holding(/S11|S22/)]}
          onChange={(id) => setPicked({ ...picked, [antenna]: id })}
        />
      ))}
      <Button disabled={transmissionIds.length < paths.length} onClick={ifFieldsValid(compute)}>
        Work out the gain
      </Button>
    </Section>
  );
}
