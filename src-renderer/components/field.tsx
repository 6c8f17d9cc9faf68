import { useId, type ReactElement, type ReactNode } from "react";
import { classNames } from "./class-names.ts";

export interface FieldProps {
  label: string;
  /** `row` puts the label on the left, `stacked` above; `bare` shows it only to screen readers. */
  layout?: "row" | "stacked" | "bare";
  hint?: ReactNode;
  disabled?: boolean;
}

interface ControlAttributes {
  id: string;
  disabled: boolean | undefined;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

interface FrameProps extends FieldProps {
  problem?: string;
  children(attributes: ControlAttributes): ReactNode;
}

/** The label, hint and error message around one control. */
export function Field(props: FrameProps): ReactElement {
  const { label, layout = "row", hint, problem, disabled, children } = props;
  const id = useId();
  const note = problem ?? hint;
  return (
    <div className={classNames("field", layout !== "row" && layout)}>
      <label htmlFor={id} className={layout === "bare" ? "visually-hidden" : undefined}>
        {label}
      </label>
      {children({
        id,
        disabled,
        "aria-invalid": problem !== undefined,
        "aria-describedby": note ? `${id}-note` : undefined,
      })}
      {note && (
        <p id={`${id}-note`} className="field-note" role={problem ? "alert" : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}
