import type { ReactElement } from "react";
import { create } from "zustand";
import { TextField } from "../../components/text-field.tsx";

/** The name and notes that the next measurements get. */
export const useLabels = create<{ name?: string; notes?: string }>(() => ({}));

export function LabelFields(): ReactElement {
  const { name = "", notes = "" } = useLabels();
  return (
    <>
      <TextField
        label="Name"
        placeholder="Automatic"
        maxLength={150}
        value={name}
        onChange={(text) => useLabels.setState({ name: text.trim() || undefined })}
      />
      <TextField
        label="Notes"
        layout="stacked"
        rows={2}
        maxLength={20_000}
        value={notes}
        onChange={(text) => useLabels.setState({ notes: text || undefined })}
      />
    </>
  );
}
