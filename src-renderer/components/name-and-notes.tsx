import type { ReactElement } from "react";
import { UserError } from "../../shared/errors.ts";
import { TextField } from "./text-field.tsx";

interface NameAndNotesProps {
  name: string;
  notes: string | undefined;
  onChange(change: { name: string } | { notes: string }): void;
}

export function NameAndNotes({ name, notes = "", onChange }: NameAndNotesProps): ReactElement {
  function rename(typed: string): void {
    if (typed.trim() === "") throw new UserError("Type a name.");
    onChange({ name: typed });
  }

  return (
    <>
      <TextField label="Name" layout="stacked" maxLength={200} value={name} onChange={rename} />
      <TextField
        label="Notes"
        layout="stacked"
        rows={4}
        maxLength={20_000}
        value={notes}
        onChange={(typed) => onChange({ notes: typed })}
      />
    </>
  );
}
