import type { HpCommands } from "./hp-commands.ts";

const SWEEP_TYPES = ["LINFREQ", "LOGFREQ", "LISFREQ", "CWTIME", "POWS"];
const PARAMETERS = ["S11", "S21", "S12", "S22"];

/** The settings of the linear sweep. In the other types, start and stop may be times or powers. */
export interface LinearSweep {
  startHz: number;
  stopHz: number;
  points: number;
  powerDbm: number;
}

/**
 * All that a measurement changes. A learn string would hold more, but restoring one has frozen and
 * preset analyzers, and an AR488 cannot be trusted with so long a write.
 */
export interface Panel {
  sweepType: string;
  parameter: string;
  held: boolean;
  corrected: boolean;
  sourceOn: boolean;
  averaging: boolean;
  /** Null unless a measurement has changed it. */
  averages: number | null;
  ifBandwidthHz: number;
  /** Null until it has been read. */
  linear: LinearSweep | null;
}

/** Changes nothing. */
export async function readPanel(hp: HpCommands, sourceOn: boolean): Promise<Panel> {
  return {
    sweepType: await hp.choice(SWEEP_TYPES),
    parameter: await hp.choice(PARAMETERS),
    held: await hp.isOn("HOLD"),
    corrected: await hp.isOn("CORR"),
    sourceOn,
    averaging: await hp.isOn("AVERO"),
    averages: null,
    ifBandwidthHz: await hp.sureNumber("IFBW"),
    linear: null,
  };
}

export async function readLinearSweep(hp: HpCommands): Promise<LinearSweep> {
  await hp.ensureState("LINFREQ", true);
  return {
    startHz: await hp.sureNumber("STAR"),
    stopHz: await hp.sureNumber("STOP"),
    points: await hp.sureNumber("POIN"),
    powerDbm: await hp.sureNumber("POWE"),
  };
}

/** Correction comes after the stimulus, since any change to that turns it off. */
export async function restorePanel(hp: HpCommands, panel: Panel): Promise<void> {
  if (!panel.sourceOn) await hp.send("SOUPOFF");
  if (panel.linear) {
    await hp.ensureState("LINFREQ", true);
    await hp.ensureSpan(panel.linear.startHz, panel.linear.stopHz);
    await hp.ensure("POIN", panel.linear.points);
    await hp.ensure("POWE", panel.linear.powerDbm);
  }
  await hp.ensureState(panel.sweepType, true);
  await hp.ensureState(panel.parameter, true);
  await hp.ensure("IFBW", panel.ifBandwidthHz);
  if (panel.averages !== null) await hp.ensure("AVERFACT", panel.averages);
  await hp.ensureState("AVERO", panel.averaging, panel.averaging ? "AVEROON" : "AVEROOFF");
  await hp.send(panel.held ? "CLES" : "CLES;CONT");
  if (panel.corrected) await hp.ensureState("CORR", true, "CORRON");
}
