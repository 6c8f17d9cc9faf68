import { ChartSpline, Download } from "lucide-react";
import { useState, type ReactElement } from "react";
import { FIGURE_NAMES, FIGURES, type FigureName } from "../../../../shared/antenna/figures.ts";
import type { Model } from "../../../../shared/antenna/model.ts";
import type { Study, StudyStep } from "../../../../shared/api/model.ts";
import { formatFigure } from "../../../../shared/compare/wording.ts";
import { evenGrid } from "../../../../shared/numerics/grids.ts";
import { traceColour } from "../../../../shared/palette.ts";
import { heatCss } from "../../../charts/canvas/heat.ts";
import { PatternChart } from "../../../charts/pattern-chart.tsx";
import { SWEEP_FORMAT_LABELS, SWEEP_FORMATS, type CurveLook } from "../../../charts/props.ts";
import { SweepChart } from "../../../charts/sweep-chart.tsx";
import { XyChart } from "../../../charts/xy-chart.tsx";
import { Button } from "../../../components/button.tsx";
import { Card } from "../../../components/card.tsx";
import { EmptyState } from "../../../components/empty-state.tsx";
import { Messages } from "../../../components/messages.tsx";
import { Select } from "../../../components/select.tsx";
import { Table } from "../../../components/table.tsx";
import { saveFile } from "../../../state/files.ts";
import { attempt } from "../../../state/notices.ts";
import { patternDisplay } from "../../pattern/pattern-display.tsx";
import { showFigure, unitOf } from "../show-figure.ts";
import { useStudy } from "./study-state.ts";

/** A longer study shows this many of its curves, evenly spaced. */
const MAX_FAMILY = 25;

function Family({ study, of }: { study: Study; of: string }): ReactElement {
  const { rangeDb, zero, clockwise } = patternDisplay.use();
  const count = study.steps.length;
  const members = evenGrid(0, count - 1, Math.min(count, MAX_FAMILY)).map((place) => {
    const { label, prediction } = study.steps[Math.round(place)]!;
    // The ends of the ramp are left out: one is lost on a dark ground, the other on a light one.
    const colour = heatCss(0.22 + (0.66 * place) / Math.max(count - 1, 1));
    const look: CurveLook = { id: `${place}`, label, colour, origin: "simulated", line: "solid" };
    return { look, ...prediction };
  });
  const part = count > MAX_FAMILY ? `, ${MAX_FAMILY} of ${count} steps` : "";
  const format = SWEEP_FORMATS.find((candidate) => candidate === of);
  if (format) {
    const curves = members.flatMap(({ look, sweep }) => (sweep ? [{ ...look, sweep }] : []));
    return (
      <SweepChart title={SWEEP_FORMAT_LABELS[format] + part} format={format} curves={curves} />
    );
  }
  const curves = members.flatMap(({ look, pattern }) => {
    const cut = pattern?.cuts[Number(of)];
    return cut ? [{ ...look, cut, scale: pattern.scale }] : [];
  });
  return (
    <PatternChart
      title={(curves[0]?.cut.label ?? "Pattern") + part}
      shape="polar"
      curves={curves}
      rangeDb={rangeDb}
      zero={zero}
      clockwise={clockwise}
      showBeamwidth={false}
    />
  );
}

function Trend({ study, figure }: { study: Study; figure: FigureName }): ReactElement {
  const { name, label, unit } = study.parameters[0]!;
  const steps = study.steps.toSorted((a, b) => a.values[name]! - b.values[name]!);
  const y = FIGURES[figure];
  const x = steps.map(({ values }) => values[name]!);
  const look = { id: figure, label: y.label, colour: traceColour(0), dots: steps.length <= 60 };
  return (
    <XyChart
      title={y.label}
      x={{ label, unit }}
      y={{ label: y.label, unit: unitOf(figure) }}
      curves={[{ ...look, origin: "simulated", x, y: steps.map(({ figures }) => figures[figure]) }]}
    />
  );
}

export function StudyTab({ model }: { model: Model }): ReactElement {
  const [{ done }] = useStudy();
  const [family, setFamily] = useState("level");
  const [figure, setFigure] = useState<FigureName>("gainDbi");
  if (!done) {
    return (
      <Card fill>
        <EmptyState icon={ChartSpline} title="See what one dimension does">
          Choose a parameter and its range on the right, then press Run study. You get the family of
          curves, and any figure against the parameter.
        </EmptyState>
      </Card>
    );
  }
  const { study } = done;
  const cuts = study.steps[0]?.prediction.pattern?.cuts ?? [];
  const defined = FIGURE_NAMES.filter((name) =>
    study.steps.some(({ figures }) => figures[name] !== null),
  );
  const stale = JSON.stringify(model) !== JSON.stringify(done.model);
  async function saveTable(): Promise<void> {
    const file = await attempt("model.studyTable", done!);
    if (file) saveFile(file);
  }
  return (
    <>
      <Messages
        messages={[
          ...(stale ? ["The model has changed since this study. Run it again."] : []),
          ...study.warnings,
        ]}
      />
      <div className="card-pair study-choices">
        <Select
          label="Family of curves"
          value={family}
          options={[
            ...SWEEP_FORMATS.map((value) => ({
              value: value as string,
              label: SWEEP_FORMAT_LABELS[value],
            })),
            ...cuts.map(({ label }, index) => ({ value: `${index}`, label })),
          ]}
          onChange={setFamily}
        />
        <Select
          label="Figure"
          value={figure}
          options={defined.map((value) => ({ value, label: FIGURES[value].label }))}
          onChange={setFigure}
        />
      </div>
      <div className="chart-grid tall">
        <Family study={study} of={family} />
        <Trend study={study} figure={figure} />
      </div>
      <Card
        title={`Simulated figures at ${formatFigure(study.frequencyHz, "Hz")}`}
        actions={
          <Button icon={Download} onClick={() => void saveTable()}>
            Save as CSV
          </Button>
        }
      >
        <Table<StudyStep>
          label="Figures of the study"
          rows={study.steps}
          columns={[
            { header: "Step", numeric: true, cell: ({ label }) => label },
            ...defined.map((name) => ({
              header: FIGURES[name].label,
              numeric: true,
              cell: ({ figures }: StudyStep) => showFigure(name, figures[name]),
            })),
          ]}
        />
      </Card>
    </>
  );
}
