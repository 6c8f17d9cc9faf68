// Small pieces of wording that messages, reports and the window share.
import { formatQuantity } from "./units.ts";

export const hertz = (frequencyHz: number): string => formatQuantity(frequencyHz, "Hz");

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export const withMinus = (text: string): string => text.replace(/^-/, "−");
