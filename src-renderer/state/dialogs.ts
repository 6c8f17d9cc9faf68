import { create } from "zustand";
import type { CalibrationSummary, StimulusRequest } from "../../shared/api/capture.ts";

type DialogRequest =
  | { name: "open-project" }
  | { name: "shortcuts" }
  | { name: "correct" }
  | { name: "trace"; traceId: string }
  | { name: "calibrate"; kind: CalibrationSummary["kind"]; stimulus: StimulusRequest };

export const useDialog = create<{ open: DialogRequest | null }>(() => ({ open: null }));

export function openDialog(open: DialogRequest): void {
  useDialog.setState({ open });
}

export function closeDialog(): void {
  useDialog.setState({ open: null });
}
