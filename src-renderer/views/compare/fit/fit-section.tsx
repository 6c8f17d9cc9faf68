import type { ReactElement } from "react";
import type { ParameterInfo } from "../../../../shared/antenna/model.ts";
import { MAX_VARIED_PARAMETERS, type Varied } from "../../../../shared/api/compare.ts";
import { formatQuantity } from "../../../../shared/units.ts";
import { Checkbox } from "../../../components/checkbox.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { parameterLabel } from "../../common/wording.ts";
import type { Fit } from "./use-fit.ts";

interface BoundsProps {
  parameter: ParameterInfo;
  varied: Varied;
  onChange(varied: Varied): void;
}

function Bounds({ parameter, varied, onChange }: BoundsProps): ReactElement {
  const { unit, value } = parameter;
  const label = parameterLabel(parameter);
  const problem = (min = -Infinity, max = Infinity): string | undefined => {
    if (min <= value && value <= max && min < max) return undefined;
    return `The bounds must hold ${formatQuantity(value, unit, 5)}.`;
  };
  return (
    <div className="bounds trace-options">
      {(["min", "max"] as const).map((end) => (
        <QuantityField
          key={end}
          label={`${end === "min" ? "Lower" : "Upper"} bound of ${label}`}
          layout="bare"
          unit={unit}
          placeholder={end === "min" ? "Least: auto" : "Most: auto"}
          validate={(next) =>
            end === "min" ? problem(next, varied.max) : problem(varied.min, next)
          }
          value={varied[end]}
          onChange={(next) => onChange({ ...varied, [end]: next })}
          onClear={() => onChange({ ...varied, [end]: undefined })}
        />
      ))}
    </div>
  );
}

export function FitSection({ fit }: { fit: Fit }): ReactElement | null {
  const { parameters, varied, setVaried } = fit;
  if (!parameters || parameters.length === 0) return null;
  return (
    <Section title="Parameters to vary" summary={`${varied.length} ticked`}>
      <div className="trace-picks">
        {parameters.map((parameter) => {
          const { name, unit, value, description } = parameter;
          const place = varied.findIndex((one) => one.name === name);
          return (
            <div key={name} title={`${name}: ${description}`}>
              <Checkbox
                label={
                  <>
                    <span className="grow truncate">{parameterLabel(parameter)}</span>
                    <span className="hint">{formatQuantity(value, unit, 4)}</span>
                  </>
                }
                checked={place >= 0}
                disabled={place < 0 && varied.length >= MAX_VARIED_PARAMETERS}
                onChange={(on) =>
                  setVaried(on ? [...varied, { name }] : varied.toSpliced(place, 1))
                }
              />
              {place >= 0 && (
                <Bounds
                  parameter={parameter}
                  varied={varied[place]!}
                  onChange={(next) => setVaried(varied.with(place, next))}
                />
              )}
            </div>
          );
        })}
      </div>
    </Section>
  );
}
