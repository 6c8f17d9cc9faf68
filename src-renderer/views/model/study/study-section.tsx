import { Play, Plus, X } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import type { Model, ModelDescription } from "../../../../shared/antenna/model.ts";
import { MAX_STUDY_STEPS } from "../../../../shared/api/model.ts";
import { Button, IconButton } from "../../../components/button.tsx";
import { Checkbox } from "../../../components/checkbox.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import { useJob } from "../../../state/jobs.ts";
import { attempt } from "../../../state/notices.ts";
import { ifFieldsValid } from "../../../state/valid-fields.ts";
import { parameterLabel } from "../../common/wording.ts";
import { modelDisplay, useScope } from "../view-settings.ts";
import { wantedCuts } from "../wanted.ts";
import { usualRange, useStudy, valuesOf, type Range } from "./study-state.ts";

interface StudySectionProps {
  model: Model;
  description: ModelDescription;
}

export function StudySection({ model, description }: StudySectionProps): ReactElement | null {
  const { parameters } = description;
  const [state, setState] = useStudy();
  const [scope] = useScope();
  const display = modelDisplay.use();
  const running = useJob("model.study") !== undefined;
  const named = (name: string) => parameters.find((parameter) => parameter.name === name);
  const first = parameters.find(({ continuous }) => continuous) ?? parameters[0];
  if (!first) return null;
  const kept = state.ranges?.filter(({ name }) => named(name)) ?? [];
  const ranges = kept.length > 0 ? kept : [usualRange(first)];
  const unused = parameters.filter(({ name }) => !ranges.some((range) => range.name === name));
  const change = (place: number, range: Range): void =>
    setState({ ranges: ranges.with(place, range) });

  async function run(): Promise<void> {
    const study = await attempt("model.study", {
      model,
      vary: valuesOf(ranges, state.steps, parameters),
      rematch: state.rematch,
      predict: {
        sweep: scope.sweep ?? description.sweep,
        patternHz: scope.patternHz ? [scope.patternHz] : undefined,
        cuts: wantedCuts(scope, { ...display, crossPolar: false }),
        scale: display.scale,
      },
    });
    if (study) setState({ done: { model, study } });
  }

  return (
    <Section title="Study">
      {ranges.map((range, place) => {
        const parameter = named(range.name)!;
        const rule = { unit: parameter.unit, integer: parameter.integer };
        return (
          <Fragment key={place}>
            <div className="row model-picker">
              <Select
                label={place === 0 ? "Vary" : "Together with"}
                value={range.name}
                options={parameters
                  .filter((other) => other === parameter || unused.includes(other))
                  .map((other) => ({ value: other.name, label: parameterLabel(other) }))}
                onChange={(name) => change(place, usualRange(named(name)!))}
              />
              {place > 0 && (
                <IconButton
                  icon={X}
                  label={`Leave out ${parameter.label}`}
                  onClick={() => setState({ ranges: ranges.toSpliced(place, 1) })}
                />
              )}
            </div>
            <QuantityField
              label="From"
              {...rule}
              value={range.from}
              onChange={(from) => change(place, { ...range, from })}
            />
            <QuantityField
              label="To"
              {...rule}
              value={range.to}
              onChange={(to) => change(place, { ...range, to })}
            />
          </Fragment>
        );
      })}
      {unused.length > 0 && (
        <Button
          variant="quiet"
          icon={Plus}
          onClick={() =>
            setState({
              ranges: [
                ...ranges,
                usualRange(unused.find(({ continuous }) => continuous) ?? unused[0]!),
              ],
            })
          }
        >
          Move another in step
        </Button>
      )}
      <QuantityField
        label="Steps"
        unit=""
        integer
        min={2}
        max={MAX_STUDY_STEPS}
        step={1}
        value={state.steps}
        onChange={(steps) => setState({ steps })}
      />
      <Checkbox
        label="Design the match at each step"
        checked={state.rematch}
        onChange={(rematch) => setState({ rematch })}
      />
      <Button variant="primary" icon={Play} disabled={running} onClick={ifFieldsValid(run)}>
        Run study
      </Button>
    </Section>
  );
}
