import { useState, type ChangeEvent, type KeyboardEvent, type ReactElement } from "react";
import { messageOf } from "../../shared/errors.ts";
import { Field, type FieldProps } from "./field.tsx";

interface TextFieldProps extends FieldProps {
  value: string;
  /** Called on Enter and on leaving the field. What it throws is explained under the field. */
  onChange(text: string): void;
  placeholder?: string;
  /** More than one makes a text area. */
  rows?: number;
  maxLength?: number;
  /** The arrow keys: +1 or -1, ten times that with Shift. */
  onStep?(steps: number): void;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { value, onChange, onStep, placeholder, rows = 1, maxLength, ...field } = props;
  const [draft, setDraft] = useState<{ text: string; over: string; problem?: string }>();
  // A refused entry gives way when the value is changed from elsewhere.
  const typed = draft?.problem && draft.over !== value ? undefined : draft;

  function commit(): void {
    if (!typed) return;
    try {
      if (typed.text !== value) onChange(typed.text);
      setDraft(undefined);
    } catch (error) {
      setDraft({ text: typed.text, over: value, problem: messageOf(error) });
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter") commit();
    if (event.key === "Escape") setDraft(undefined);
    if (onStep && !typed && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
      event.preventDefault();
      onStep((event.key === "ArrowUp" ? 1 : -1) * (event.shiftKey ? 10 : 1));
    }
  }

  const control = {
    className: "input",
    value: typed?.text ?? value,
    placeholder,
    maxLength,
    onBlur: commit,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      setDraft({ text: event.target.value, over: value }),
  };
  return (
    <Field {...field} problem={typed?.problem}>
      {(attributes) =>
        rows > 1 ? (
          <textarea {...attributes} {...control} rows={rows} />
        ) : (
          <input
            {...attributes}
            {...control}
            onKeyDown={onKeyDown}
            autoComplete="off"
            spellCheck={false}
          />
        )
      }
    </Field>
  );
}
