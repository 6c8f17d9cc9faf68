import { z } from "zod";
import type { HpCommands } from "./hp-commands.ts";

const SWEEP_TYPES = ["LINFREQ", "LOGFREQ", "LISFREQ", "CWTIME", "POWS"] as const;
const PARAMETERS = ["S11", "S21", "S12", "S22"] as const;
const CHANNELS = ["CHAN1", "CHAN2", "CHAN3", "CHAN4"] as const;
/** The other two are auxiliary, and choosing one may put it on the screen. */
const MAIN_CHANNELS = CHANNELS.slice(0, 2);
type Channel = (typeof CHANNELS)[number];

/** The settings of the linear sweep. In the other types, start and stop may be times or powers. */
const linearSchema = z.object({
  startHz: z.number(),
  stopHz: z.number(),
  points: z.number(),
  powerDbm: z.number(),
});
type LinearSweep = z.infer<typeof linearSchema>;

/**
 * All that a measurement changes. A learn string would hold more, but restoring one has frozen and
 * preset analyzers, and an AR488 cannot be trusted with so long a write.
 */
export const panelSchema = z.object({
  /** The active one, which is measured on. Null where the analyzer does not say. */
  channel: z.enum(CHANNELS).nullable(),
  sweepType: z.enum(SWEEP_TYPES),
  parameter: z.enum(PARAMETERS),
  held: z.boolean(),
  corrected: z.boolean(),
  sourceOn: z.boolean(),
  averaging: z.boolean(),
  /** Null unless a measurement has changed it. */
  averages: z.number().nullable(),
  ifBandwidthHz: z.number(),
  /** Coupled channels share the stimulus, and so lose their correction too. Null until read. */
  othersCorrected: z.array(z.enum(CHANNELS)).nullable(),
  /** Null until read. */
  linear: linearSchema.nullable(),
});
export type Panel = z.infer<typeof panelSchema>;

/** Changes nothing. A source that does not say whether it is on is taken to be. */
export async function readPanel(hp: HpCommands, askChannel: boolean): Promise<Panel> {
  return {
    channel: askChannel && (await hp.answers("CHAN1")) ? await hp.choice(CHANNELS) : null,
    sweepType: await hp.choice(SWEEP_TYPES),
    parameter: await hp.choice(PARAMETERS),
    held: await hp.isOn("HOLD"),
    corrected: await hp.isOn("CORR"),
    sourceOn: !(await hp.answers("SOUP")) || (await hp.isOn("SOUP")),
    averaging: await hp.isOn("AVERO"),
    averages: null,
    ifBandwidthHz: await hp.sureNumber("IFBW"),
    othersCorrected: null,
    linear: null,
  };
}

export async function returnToChannel(hp: HpCommands, { channel }: Panel): Promise<void> {
  if (channel !== null) await hp.ensureState(channel, true);
}

/** Leaves another channel active. */
export async function readOthersCorrected(hp: HpCommands, panel: Panel): Promise<Channel[]> {
  if (panel.channel === null) return [];
  const corrected: Channel[] = [];
  for (const other of MAIN_CHANNELS.filter((channel) => channel !== panel.channel)) {
    await hp.ensureState(other, true);
    if (await hp.isOn("CORR")) corrected.push(other);
  }
  return corrected;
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
  await returnToChannel(hp, panel);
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
  for (const other of panel.othersCorrected ?? []) {
    await hp.ensureState(other, true);
    await hp.ensureState("CORR", true, "CORRON");
    await returnToChannel(hp, panel);
  }
}
