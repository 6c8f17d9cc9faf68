/** Stands for "no signal", because JSON cannot carry minus infinity. */
export const SILENCE_DB = -300;

export const powerToDb = (ratio: number): number => Math.max(10 * Math.log10(ratio), SILENCE_DB);
export const amplitudeToDb = (ratio: number): number => powerToDb(ratio * ratio);
export const dbToPower = (levelDb: number): number => 10 ** (levelDb / 10);
export const dbToAmplitude = (levelDb: number): number => 10 ** (levelDb / 20);

export const NEPERS_PER_DB = Math.LN10 / 20;
