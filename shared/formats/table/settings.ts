// What the text above a table, or in a heading, says about all of its rows.
import { frequencyUnitIn, inHertz } from "../frequency-units.ts";
import type { FrequencyUnit } from "../options.ts";
import { tidyAngle } from "../sphere.ts";
import type { SweepParameter } from "../../trace.ts";
import type { Role } from "./roles.ts";

export interface Settings {
  frequencyHz?: number;
  thetaDeg?: number;
  phiDeg?: number;
  /** The unit of a frequency column. */
  frequencyUnit?: FrequencyUnit;
  /** What an unnamed column of values is. */
  role?: Role;
  /** What the unnamed curves are, in order. */
  parameters?: SweepParameter[];
  referenceOhm?: number;
  /** Tells this table from its neighbours. */
  label?: string;
}

const NUMBER = "([+-]?\\d{1,20}(?:[.,]\\d{1,20})?(?:e[+-]?\\d{1,3})?)";
const GAP = "[\\s,;:='\"]{1,12}";
const valued = (name: string, after = ""): RegExp =>
  new RegExp(`(?<![a-z])(?:${name})${GAP}${NUMBER}${after}`, "i");
const FREQUENCY = valued(
  "(?<!(?:start|stop|if|max|min)[ _.]{0,2})(?:freq(?:uency|\\.)?(?: ?[[(_]\\w?hz[\\])]?)?|f(?= ?=))",
  "(.{0,24})",
);
const [THETA, PHI] = [
  valued("theta(?= ?[=:]| -?\\d+ ?(?:deg|°))"),
  valued("phi(?= ?[=:]| -?\\d+ ?(?:deg|°))"),
];
const REFERENCE = valued("(?<!alt )z0|zo|reference(?:[ _]impedance|_ohm)|system impedance");
const POLARISATION = valued("polari[sz]at[\\w.]*");
const FORMATS: [Role, RegExp][] = [
  ["db", /log ?mag|mlog|(?<![a-z])db(?![a-z])/i],
  ["swr", /swr/i],
  ["return-loss", /return ?loss/i],
  ["magnitude", /lin(?:ear)? ?mag|mlin/i],
  ["other", /phase|delay|real|imag/i],
];

const toNumber = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : Number(text.replace(",", "."));

/** Undefined where the format has two numbers, or the traces differ in it. */
function roleOfFormat(format: string): Role | undefined {
  const roles = format
    .split(/[,;\t]/)
    .flatMap((each) => FORMATS.find(([, pattern]) => pattern.test(each))?.[0] ?? []);
  return new Set(roles).size === 1 && !/smith|polar|real.*imag/i.test(format)
    ? roles[0]
    : undefined;
}

/** A bare number counts only where it is so large that it must be hertz. */
function frequencyIn(text: string): number | undefined {
  const [whole = "", digits, after = ""] = FREQUENCY.exec(text) ?? [];
  const value = toNumber(digits);
  if (value === undefined || !(value > 0) || /^\s*(?:\w?hz)?\s*(?:-|–|to)\s*\d/i.test(after))
    return undefined;
  const prefix = /^\s*([kmg])(?![a-z])/i.exec(after)?.[1];
  const unit =
    frequencyUnitIn(prefix ? `${prefix}hz` : after) ??
    frequencyUnitIn(whole) ??
    (value >= 1e6 ? "Hz" : undefined);
  return unit && inHertz(value, unit);
}

/** The one frequency that a heading such as `2.4 GHz` or `gain_915MHz` holds. */
export function frequencyInHeading(heading: string): number | undefined {
  const [, digits, unit = ""] =
    /(\d{1,12}(?:[.,]\d{1,12})?(?:e[+-]?\d+)?)[ _]?([kmgt]?hz)(?![a-z])/i.exec(heading) ?? [];
  if (digits !== undefined) return inHertz(toNumber(digits)!, frequencyUnitIn(unit)!);
  return frequencyIn(/^\d/.test(heading) ? `f=${heading}` : heading);
}

/** Later lines overrule earlier ones. */
export function settingsIn(lines: readonly string[]): Settings {
  const settings: Settings = {};
  const set = <Key extends keyof Settings>(key: Key, value: Settings[Key]): void => {
    if (value !== undefined) settings[key] = value;
  };
  const angle = (pattern: RegExp, text: string): number | undefined => {
    const value = toNumber(pattern.exec(text)?.[1]);
    return value === undefined ? undefined : tidyAngle(value);
  };
  for (const written of lines) {
    const text = written.slice(0, 400);
    set("frequencyHz", frequencyIn(text));
    set("thetaDeg", angle(THETA, text));
    set("phiDeg", angle(PHI, text));
    const referenceOhm = toNumber(REFERENCE.exec(text)?.[1]);
    if (referenceOhm !== undefined && referenceOhm > 0) settings.referenceOhm = referenceOhm;
    if (/(?:freq\w*|x)[\W_]+units?\b|^\W*units?\b/i.test(text))
      set("frequencyUnit", frequencyUnitIn(text));
    const [, format] =
      /(?:(?:data|y|amplitude)[\W_]+units?|format|graph ?type)\W+(.*)/i.exec(text) ?? [];
    if (format !== undefined) settings.role = roleOfFormat(format);
    const named = text.match(/(?<![a-z\d])s[12]{2}(?![a-z\d])/gi);
    if (named) settings.parameters = named.map((name) => name.toUpperCase() as SweepParameter);
    const polarisationDeg = toNumber(POLARISATION.exec(text)?.[1]);
    if (polarisationDeg !== undefined) settings.label = `polarisation ${polarisationDeg}°`;
    set("label", /^#Parameters = \{(.{1,100})/.exec(text)?.[1]?.replace(/\}.*/, ""));
    set("label", /^\W*((?:[EH]|[XYZ]{2})[ -]plane|(?:co|cross)[ -]?pol\w*)\W*$/i.exec(text)?.[1]);
    // EZNEC
    const [, sweeps, fixedDeg] =
      /(azimuth|elevation) pattern\s+\w+ (?:angle )?= *(-?[\d.,]+)/i.exec(text) ?? [];
    if (sweeps === undefined) continue;
    const isAzimuth = sweeps.toLowerCase() === "azimuth";
    settings.label = `${sweeps}, at ${toNumber(fixedDeg)}° ${isAzimuth ? "elevation" : "azimuth"}`;
    if (isAzimuth) settings.thetaDeg = 90 - toNumber(fixedDeg)!;
  }
  return settings;
}
