import type { ReactElement } from "react";
import { METHOD_LABELS, type Model } from "../../../shared/antenna/model.ts";
import type { Prediction } from "../../../shared/antenna/prediction.ts";
import { fixed, formatFigure } from "../../../shared/compare/wording.ts";
import { formatCutPlane } from "../../../shared/ranges.ts";
import { sweepFigures, type Band } from "../../../shared/rf/figures.ts";
import { show, showDepth, showImpedance } from "../../charts/plots/numbers.ts";
import { ProvenanceBadge } from "../../components/badge.tsx";
import { Card } from "../../components/card.tsx";
import { Facts } from "../../components/facts.tsx";
import { Table } from "../../components/table.tsx";
import { useRequest } from "../../state/use-request.ts";
import { ConvergenceCard } from "./convergence-card.tsx";
import { emptyText, type Solved } from "./curves.ts";
import { atPatternHz } from "./headline.tsx";

function describeBand(band: Band | null): string {
  if (!band) return "never reached";
  if (band.widthHz === null) return "runs off the sweep";
  return `${show(band.widthHz, "Hz")} (${fixed(band.percent!, 1)} %)`;
}

function matchFacts(prediction: Prediction): Record<string, string | null> {
  if (!prediction.sweep) return {};
  const figures = sweepFigures(prediction.sweep);
  const at = `at ${show(prediction.radiation?.frequencyHz ?? NaN, "Hz", 6)}`;
  const [connector, terminals] = [prediction.impedanceOhm, prediction.terminalImpedanceOhm].map(
    (series) => atPatternHz(prediction, series),
  );
  return {
    "Best match": formatFigure(figures.resonanceHz, "Hz"),
    "Lowest S11": showDepth(figures.minDb),
    "Lowest SWR": formatFigure(figures.swr, ""),
    "Band at −10 dB": describeBand(figures.band10Db),
    "Band at −15 dB": describeBand(figures.band15Db),
    "Band at SWR 2": describeBand(figures.bandSwr2),
    [`Connector ${at}`]: connector ? showImpedance(connector) : null,
    [`Terminals ${at}`]: terminals ? showImpedance(terminals) : null,
  };
}

function radiationFacts({ radiation }: Prediction): Record<string, string> {
  if (!radiation) return {};
  return {
    "Forward gain": show(radiation.gainDbi, "dBi"),
    "Forward realised gain": show(radiation.realisedGainDbi, "dBi"),
    "Forward directivity": show(radiation.directivityDbi, "dBi"),
    Efficiency: `${fixed(100 * radiation.efficiency, 1)} %`,
    "Front-to-back": formatFigure(radiation.frontToBackDb, "dB"),
    "E-plane beamwidth": formatFigure(radiation.beamwidthEDeg, "deg"),
    "H-plane beamwidth": formatFigure(radiation.beamwidthHDeg, "deg"),
    "Cross-polar level": formatFigure(radiation.crossPolarDb, "dB"),
  };
}

function PublishedCard({ model }: { model: Model }): ReactElement | null {
  const published = useRequest("model.published", { model }).data;
  if (!published) return null;
  const column = (header: string, key: "measured" | "calculated") => ({
    header,
    numeric: true,
    cell: (row: (typeof published.figures)[number]) =>
      row[key] === null ? null : show(row[key], row.unit),
  });
  return (
    <Card title={`Published: ${published.antenna}`}>
      <Table
        label="Published figures"
        rows={published.figures}
        columns={[
          { header: "Figure", cell: ({ label }) => label },
          column("Measured by its author", "measured"),
          column("Calculated by its author", "calculated"),
        ]}
      />
      <p className="hint card-foot">
        {published.source}. {published.caveat}
      </p>
    </Card>
  );
}

export function FiguresTab(solved: Solved): ReactElement {
  const { model, description, prediction } = solved;
  const simulated = <ProvenanceBadge origin="simulated" />;
  const waiting = <p className="muted">{emptyText(solved)}</p>;
  const atHz = prediction?.radiation?.frequencyHz;
  const beam = prediction?.beam;
  return (
    <>
      <div className="card-pair">
        <Card title="Match" actions={simulated} padded>
          {prediction ? <Facts facts={matchFacts(prediction)} /> : waiting}
        </Card>
        <Card
          title={atHz ? `Radiation at ${show(atHz, "Hz", 6)}` : "Radiation"}
          actions={simulated}
          padded
        >
          {prediction ? <Facts facts={radiationFacts(prediction)} /> : waiting}
        </Card>
      </div>
      <ConvergenceCard model={model} />
      <PublishedCard model={model} />
      {description && (
        <Card title="Geometry" padded>
          <Facts
            facts={{
              Method: METHOD_LABELS[model.method],
              Segments: description.segments,
              Sources: description.sources,
              "Largest dimension": show(description.largestDimensionM, "m"),
              Ground: description.ground === "perfect" ? "Perfect" : "Free space",
              Boresight: beam && `theta=${fixed(beam.thetaDeg, 0)}, phi=${fixed(beam.phiDeg, 0)}`,
              "E-plane": beam && formatCutPlane(beam.ePlane),
              "H-plane": beam && formatCutPlane(beam.hPlane),
              Checks:
                description.issues.length === 0
                  ? "Nothing found"
                  : `${description.issues.length} found, shown above`,
            }}
          />
          {[...description.notes, ...(model.notes ? [model.notes] : [])].map((note, index) => (
            <p key={index} className="hint">
              {note}
            </p>
          ))}
        </Card>
      )}
    </>
  );
}
