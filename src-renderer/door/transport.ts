import type { AppEvent, Reply } from "../../shared/api.ts";

export type Transport = (name: string, params: unknown) => Promise<Reply>;

export interface DoorListeners {
  event(event: AppEvent): void;
  status(connected: boolean): void;
}
