// What a column's heading says about it.
import type { SweepParameter } from "../../trace.ts";

export type Role =
  | "frequency"
  | "theta"
  | "phi"
  /** A turntable's angle or, in a sweep, a phase. */
  | "angle"
  /** Names the cut that a row belongs to. */
  | "key"
  | "real"
  | "imaginary"
  | "db"
  | "return-loss"
  | "magnitude"
  | "power"
  | "swr"
  | "phase"
  | "resistance"
  | "reactance"
  /** A level that does not say whether it is in dB. */
  | "level"
  | "other"
  | "unknown";

const word = (alternatives: string): string => `(?<![a-z])(?:${alternatives})(?![a-z])`;
const rule = (role: Role, ...patterns: string[]): [Role, RegExp] => [
  role,
  new RegExp(patterns.join("|")),
];

const DB = "(?<![a-z])db|db(?:i|d|m|c|ic)?(?![a-z])|log ?_?mag|mlog";
const LEVEL = `gain|directiv|level|ampl|power|signal|rssi|pattern|增益|幅度|pegel|gewinn|ganancia|ganho|${word("dir|s ?[(\\[_]?\\d,? ?\\d")}`;
const IMPEDANCE = `ohm|ω|imped|${word("z|zin|zs|z\\d\\d|zreal|zimag")}`;
const REAL = `real|${word("re")}|^re(?=[sz]\\W?\\d|e(?:theta|phi)|trc)|^r s\\[`;
const IMAGINARY = `imag|${word("im")}|^im(?=[sze]|trc)|^i s\\[`;
const ANGLE_UNIT = `°|º|${word("deg|degs|degrees?|grad|grados|graus|rad|radians?")}`;
const LENGTH_UNIT = "[[(](?:[mcuµn]?m|mil|in)[\\])]$";

/** The first that matches decides. Headings are in lower case here. */
const RULES: [Role, RegExp][] = [
  // A dimension that a simulator steps through, and a column named after its plane.
  rule("unknown", LENGTH_UNIT, "^(?:theta|phi|θ|φ)[ _=]*-?\\d"),
  rule(
    "other",
    "ax(?:ial|\\.)[ _]?ratio|delay|admitt|efficien|uncert|stdev|std[ _.]?dev|\\|z\\||z[ _]?mag|z[ _]?phase|ref.{0,8}imp|^marker|^limit|alt ?z0",
    word(
      "time|date|timestamp|index|idx|error|q|rp|xp|tilt|sense|temp|temperature|y_?in|y ?\\(?\\d,? ?\\d",
    ),
    "[[(]m?(?:siemens|mho)[\\])]$|^[gb] ?[[(]m?s[\\])]$|mismatch loss|^noise|^f ?/ ?[br](?![a-z])|front.{0,4}(?:back|rear)",
    "^(?:tx|transmit(?:ted|ter)?|source|generator)[ _]?(?:power|pwr|level)",
    "^(?:no\\.?|n|#|point|row|sample|steps?)$",
  ),
  rule(
    "key",
    "^(?:cut|plane|label|trace|series|channel|pol|polari[sz]ation|polarizat\\.?)(?: name)?$",
    "^pol[a-z]*[ ._]*(?:axis|angle|[[(]deg)",
  ),
  rule(
    "phase",
    "phase|相位|фаза",
    word("pha?|phs|arg|fase"),
    "^ang(?::|_?trc)|^s_(?:deg|rad)",
    "^(?:c?ang|<)(?:_?deg|_?rad)?[ _(]*(?:s|re?[a-z])[ (]?(?:\\d|theta|phi)",
    `${word("s ?[(\\[_]?\\d,? ?\\d")}.*(?:${ANGLE_UNIT}|ang)`,
  ),
  rule(
    "frequency",
    "^[^a-z]*(?:\\w+[ _])?(?:fr[eé][qck]|stimulus|频率|頻率|周波数|주파수|частота)",
    "^f(?:[ _]*[[(/]|[ _]*[kmgt]?hz|$)",
    "^(?:x[ _]*)?[[(]?[kmgt]?hz[\\])]?$",
  ),
  rule("swr", "swr|ксв|驻波", word("roe")),
  rule(
    "return-loss",
    "return[ _-]?loss|r[uü]e?ckflu|retorno|ritorno|retour|回波损耗|リターンロス",
    word("rl"),
  ),
  rule("db", DB),
  rule(
    "resistance",
    "resist",
    `^(?=.*(?:${REAL}))(?=.*(?:${IMPEDANCE}))`,
    "^r(?:s|[-_]?in)?(?:$|[ _]*[[(/]|[ _]+ohm)",
  ),
  rule(
    "reactance",
    "react",
    `^(?=.*(?:${IMAGINARY}))(?=.*(?:${IMPEDANCE}))`,
    "^\\|?j?x(?:s|[-_]?in)?\\|?(?:$|[ _]*[[(/]|[ _]+ohm)",
  ),
  rule("other", IMPEDANCE),
  rule("real", REAL),
  rule("imaginary", IMAGINARY),
  rule("theta", "^(?:angle[ _]+)?(?:theta|θ|zenith)(?![a-z]|\\s*=)"),
  rule("phi", "^(?:angle[ _]+)?(?:phi|φ|ϕ)(?![a-z]|\\s*=)"),
  rule(
    "power",
    `^(?=.*(?:gain|directiv|power|${word("dir")}))(?=.*(?:\\[ *\\]|${word("lin|linear")}))`,
    "^abs ?\\(.*\\)\\[ *\\]$|^(?:mag\\()?(?:realized)?(?:gain|dir)(?:total|theta|phi|[lr]hcp)\\)?$",
    "[[(/_ ][mµun]?w(?:atts?)?(?:/m.{0,2})? *[\\])]?$",
  ),
  rule(
    "magnitude",
    "lin(?:ear)?[ _]?mag|mlin|^\\|.*\\||[va]/m|[[(/_ ][mµu]?v(?:olts?)?[\\])]?$|^mag\\(",
    word("rho|gamma"),
  ),
  rule("level", LEVEL, word("mag|magnitude|mg|abs")),
  rule(
    "angle",
    "angle|angul|ángul|ângul|winkel|azim|acim|elevat|bearing|heading|rotat|position|turntable|axis|角|각도|угол|kąt",
    word("az|el|azi|elev|ang|bear"),
    `^[[(]?(?:${ANGLE_UNIT})[\\])]?$`,
    `(?<!\\d ?)(?:${ANGLE_UNIT})[\\])]?$`,
  ),
];

/** HFSS and CST put the settings of a curve after its name, as in `dB(S(1,1)) [] - len='2mm'`. */
export function splitHeading(heading: string): { name: string; settings: string } {
  const [whole, dashed, bracketed] = / - (\$?\w+=.*)| ?\((\w+=[^)]*)\)?/.exec(heading) ?? [];
  return whole === undefined
    ? { name: heading, settings: "" }
    : { name: heading.replace(whole, "").trim(), settings: (dashed ?? bracketed)! };
}

export function roleOf(heading: string): Role {
  const name = splitHeading(heading).name.toLowerCase().trim();
  const role = RULES.find(([, pattern]) => pattern.test(name))?.[0] ?? "unknown";
  return role === "db" && /^d?b?\W*z ?\(?\d/.test(name) ? "other" : role;
}

export const namesLength = (heading: string): boolean => new RegExp(LENGTH_UNIT, "i").test(heading);

export const isAxis = (role: Role): boolean =>
  ["frequency", "theta", "phi", "angle"].includes(role);

/** The number in a port's name, as in `2`, `Port2`, `2:1` (its first mode) or `feed_T2`. */
const portNumber = (name: string): string | undefined =>
  /\d+$/.exec(name.replace(/:\d+$/, ""))?.[0];

/** The S parameter that a text names, as in `S11`, `S(2,1)`, `S1,1`, `S1(1),1(1)` or `St(feed,feed)`. */
export function parameterNamed(text: string): SweepParameter | "other" | undefined {
  const [, to, from] =
    /(?:(?<![a-z])|^(?:re|im|db|mag|ang))s(?:_[a-z]{2,4})?[ _]?[([]?(\d)(?:\(\d\))?[,_ ]?(\d)(?![\d:])/i.exec(
      text,
    ) ??
    /(?<![a-z])st?\(([\w:]{1,60}), ?([\w:]{1,60})\)/i.exec(text) ??
    [];
  if (to === undefined || from === undefined) return undefined;
  const ports = [to, from].map(portNumber).join("");
  if (/^[12]{2}$/.test(ports) && (to === from) === (ports[0] === ports[1]))
    return `S${ports}` as SweepParameter;
  if (/^\d/.test(to)) return "other";
  return to === from ? "S11" : "S21";
}
