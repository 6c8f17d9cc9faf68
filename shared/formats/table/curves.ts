// Decides which columns of a table make each curve, and in which form.
import { toDegrees } from "../../numerics/angles.ts";
import { dbToAmplitude } from "../../numerics/decibels.ts";
import { polarisationNamed } from "../cut-names.ts";
import { rangeOf, shareOf } from "../numbers.ts";
import { VALUE_FORM_LABELS, type ValueForm } from "../options.ts";
import type { Reading } from "../reading.ts";
import {
  guessPatternForm,
  guessSweepForm,
  isPaired,
  looksLikeDb,
  looksLikePhase,
} from "../value-forms.ts";
import { areOutsized, sweepColumns } from "./reflection-columns.ts";
import { parameterNamed, splitHeading, type Role } from "./roles.ts";
import { nameOf, type Column, type Table } from "./tables.ts";

export type Kind = "sweep" | "pattern";

export interface Curve {
  form: ValueForm;
  first: Column;
  /** Phases are in degrees. */
  second?: Column;
}

/** The fullest form that a group's columns allow comes first. */
const RECIPES: [ValueForm, Role, Role?][] = [
  ["real-imaginary", "real", "imaginary"],
  ["db-phase", "db", "phase"],
  ["magnitude-phase", "magnitude", "phase"],
  ["impedance", "resistance", "reactance"],
  ["db", "db"],
  ["magnitude", "magnitude"],
  ["power", "power"],
  ["swr", "swr"],
];
const VALUE_ROLES = new Set<Role>([
  ...RECIPES.flatMap(([, first, second]) => [first, second ?? first]),
  "return-loss",
  "level",
]);

const COMPONENT = /^(?:[vh]|[lr]h?cp?|[eh][ _-]?plane)(?![a-z])|left|right|hori|vert|[lr]hcp/i;

export const holdsValues = ({ role, isText }: Column): boolean => VALUE_ROLES.has(role) && !isText;
const isLevel = (column: Column): boolean => holdsValues(column) && column.role !== "phase";

function inDegrees(reading: Reading, column: Column): Column {
  const [min, max] = rangeOf(column.values);
  const saysDegrees = /deg|°/i.test(column.heading);
  const fillsPi = Math.max(-min, max) <= 2 * Math.PI + 0.01 && max - min > 5;
  const isRadians =
    /(?<![a-z])rad/i.test(column.heading) ||
    (!saysDegrees && (reading.options.angleUnit ?? (fillsPi && "rad")) === "rad");
  if (isRadians && !/rad/i.test(column.heading) && !reading.options.angleUnit) {
    reading.assume(
      `By its range, the phase in ${nameOf(column)} was taken as radians; --angle-unit changes that.`,
    );
  }
  return isRadians ? { ...column, values: column.values.map(toDegrees) } : column;
}

/** Settles the roles that need a look at the numbers. */
function settled(reading: Reading, kind: Kind, table: Table, column: Column): Column {
  const isNegative = shareOf(column.values, (value) => value < 0) > 0.5;
  const negated = (): Column => ({
    ...column,
    role: "db",
    values: column.values.map((value) => 0 - value),
  });
  if (column.role === "return-loss") {
    reading.assume(
      `The return loss in ${nameOf(column)} is ${isNegative ? "negative, so it is S11 in dB as it stands" : "positive, so S11 in dB is its negative"}.`,
    );
    return isNegative ? { ...column, role: "db" } : negated();
  }
  if (column.role === "db" && /loss|atten/i.test(column.heading) && !isNegative) {
    reading.assume(`The loss in ${nameOf(column)} is positive, so the level is its negative.`);
    return negated();
  }
  if (column.role === "swr" && /^db\w*\(/i.test(column.heading)) {
    reading.assume(`The SWR in ${nameOf(column)} is in dB, and was turned back into a ratio.`);
    return { ...column, values: column.values.map(dbToAmplitude) };
  }
  const [, prefix] = /(?<![a-z])([kK]|M) ?(?:[oO]hm|Ω)/.exec(column.heading) ?? [];
  if (prefix && ["resistance", "reactance"].includes(column.role))
    return {
      ...column,
      values: column.values.map((value) => value * (prefix === "M" ? 1e6 : 1e3)),
    };
  // People head a column of decibels |S11|, and HFSS's linear GainTotal is easily mistaken for one.
  const isMisnamed =
    isNegative &&
    ["magnitude", "power"].includes(column.role) &&
    !/lin|\[.*\w.*\]/i.test(column.heading);
  if (column.role !== "level" && !isMisnamed) return column;
  if (!isMisnamed && table.settings.role && VALUE_ROLES.has(table.settings.role))
    return settled(reading, kind, table, { ...column, role: table.settings.role });
  const isGain = kind === "pattern" || /gain|directiv/i.test(column.heading);
  const form = (isGain ? guessPatternForm : guessSweepForm)(reading, [column.values]);
  return form === "return-loss" ? negated() : { ...column, role: form as Role };
}

/** Columns belong together until a role comes again or another quantity is named. */
function groupsOf(columns: readonly Column[], kind: Kind): Map<Role, Column>[] {
  const groups: { subject: string; members: Map<Role, Column> }[] = [];
  const latest = new Map<string, (typeof groups)[number]>();
  for (const column of columns) {
    const { name, settings } = splitHeading(column.heading);
    const quantity =
      kind === "pattern"
        ? (polarisationNamed(name) ?? COMPONENT.exec(name)?.[0])
        : /gain/i.exec(name)?.[0];
    const subject = [parameterNamed(name), quantity, settings].join("").toLowerCase();
    const last = groups.at(-1);
    let group = subject === "" || last?.subject === "" ? last : latest.get(subject);
    if (!group || group.members.has(column.role))
      groups.push((group = { subject, members: new Map() }));
    group.subject ||= subject;
    group.members.set(column.role, column);
    latest.set(group.subject, group);
  }
  return groups.map(({ members }) => members);
}

function curveOf(members: Map<Role, Column>): Curve[] {
  // Some analyzers give only the size of the reactance.
  const isUnsigned =
    members.get("reactance")?.values.every((value) => !(value < 0)) && members.size > 2;
  // xnec2c's parts of S11 are those of its logarithm.
  const [real, imaginary] = [members.get("real"), members.get("imaginary")];
  const isOutsized = members.has("resistance") && real && imaginary && areOutsized(real, imaginary);
  const rank = (form: ValueForm): number =>
    Number(Boolean(form === "impedance" ? isUnsigned : form === "real-imaginary" && isOutsized));
  const recipes = RECIPES.toSorted(([a], [b]) => rank(a) - rank(b));
  const recipe = recipes.find(
    ([, first, second = first]) => members.has(first) && members.has(second),
  );
  return recipe
    ? [
        {
          form: recipe[0],
          first: members.get(recipe[1])!,
          second: recipe[2] && members.get(recipe[2]),
        },
      ]
    : [];
}

/** One curve for each column, or for each pair of them. */
function inForm(reading: Reading, form: ValueForm, columns: readonly Column[]): Curve[] {
  if (!isPaired(form)) return columns.map((first) => ({ form, first }));
  if (columns.length < 2)
    reading.fail(
      undefined,
      `${VALUE_FORM_LABELS[form]} need two columns of values, and there is one. Give another --values or --columns.`,
    );
  return columns.flatMap((first, index) =>
    index % 2 === 0 && columns[index + 1] ? [{ form, first, second: columns[index + 1] }] : [],
  );
}

function unnamedCurves(
  reading: Reading,
  kind: Kind,
  table: Table,
  candidates: readonly Column[],
): Curve[] {
  // Analyzers fill a second column with zeros when the display format has one number.
  const filled = candidates.filter(
    (column, index) => index === 0 || column.values.some((value) => value),
  );
  const { role } = table.settings;
  if (role === "other")
    reading.fail(
      undefined,
      "the trace was saved as phase, delay or one part alone, which gives no level. Save it as log magnitude or as Touchstone.",
    );
  if (role)
    return filled.flatMap((column) =>
      curveOf(
        new Map(
          [settled(reading, kind, table, { ...column, role })].map((each) => [each.role, each]),
        ),
      ),
    );
  const guess = kind === "sweep" ? guessSweepForm : guessPatternForm;
  const headings = new Set(filled.map(({ heading }) => heading));
  const areAlike =
    !headings.has("") &&
    (filled.length > 2 ||
      (headings.size === 2 && filled.every(({ values }) => looksLikeDb(values))));
  const form = guess(
    reading,
    (areAlike ? filled.slice(0, 1) : filled).map(({ values }) => values),
  );
  // Phases may follow the levels without a heading to say so.
  const levels = filled.filter(({ values }, index) => index === 0 || !looksLikePhase(values));
  return inForm(reading, form, form === "db" ? levels : filled);
}

function chooseCurves(
  reading: Reading,
  kind: Kind,
  table: Table,
  candidates: readonly Column[],
): Curve[] {
  const { values: form, columns: chosen } = reading.options;
  const valued = candidates.filter(holdsValues);
  const named = kind === "sweep" && !form ? sweepColumns(reading, table, valued) : valued;
  const unnamed = candidates.filter(
    ({ role, isText }) => !isText && (role === "unknown" || chosen),
  );
  if (form) {
    const usable =
      named.some(isLevel) && !chosen
        ? named.filter((column) => isPaired(form) || isLevel(column))
        : [...new Set([...unnamed, ...named])];
    return inForm(
      reading,
      form,
      usable.toSorted((a, b) => candidates.indexOf(a) - candidates.indexOf(b)),
    );
  }
  if (!named.some(isLevel)) {
    const [only, phase] = [unnamed.length === 1 ? unnamed[0] : undefined, named[0]];
    if (only && phase && only !== phase)
      return curveOf(
        new Map(
          [settled(reading, kind, table, { ...only, role: "level" }), phase].map((each) => [
            each.role,
            each,
          ]),
        ),
      );
    return unnamed.length > 0 ? unnamedCurves(reading, kind, table, unnamed) : [];
  }
  // A level in no stated unit adds nothing beside a pair that is complete.
  const hasPair =
    named.some(({ role }) => role === "real") && named.some(({ role }) => role === "imaginary");
  const needed = named.filter(
    ({ role, heading }) => !(hasPair && role === "level" && !/gain|directiv/i.test(heading)),
  );
  return groupsOf(
    needed.map((column) => settled(reading, kind, table, column)),
    kind,
  ).flatMap(curveOf);
}

/** `candidates` are the columns that are neither an axis nor a key. */
export function findCurves(
  reading: Reading,
  kind: Kind,
  table: Table,
  candidates: readonly Column[],
): Curve[] {
  const curves = chooseCurves(reading, kind, table, candidates);
  if (curves.length === 0) {
    const found = candidates.slice(0, 6).map(nameOf).join(", ");
    reading.fail(
      table.rows[0]!.line,
      `no column holds a level or a reflection${found === "" ? "" : `: there is only ${found}`}. Name the columns with --columns and --values.`,
    );
  }
  return curves.map((curve) =>
    curve.second && curve.form.endsWith("-phase")
      ? { ...curve, second: inDegrees(reading, curve.second) }
      : curve,
  );
}

/** Tells the user which columns were read, and as what. */
export function noteColumns(
  reading: Reading,
  table: Table,
  axes: readonly Column[],
  curves: readonly Curve[],
): void {
  if (reading.stamp) return;
  const [{ form, first, second }] = curves as [Curve];
  const more = curves.length > 1 ? `, and ${curves.length - 1} more alike` : "";
  reading.assume(
    `Read along ${nameOf(axes[0]!)}: ${nameOf(first)}${second ? ` and ${nameOf(second)}` : ""} as ${VALUE_FORM_LABELS[form]}${more}.`,
  );
  const used = new Set(
    [...axes, ...curves.flatMap((curve) => [curve.first, curve.second ?? curve.first])].map(
      ({ number }) => number,
    ),
  );
  const unused = table.columns.filter(({ number }) => !used.has(number));
  if (unused.length > 0 && !reading.options.columns) {
    reading.assume(
      `Not used: ${unused.slice(0, 8).map(nameOf).join(", ")}${unused.length > 8 ? " and more" : ""}. --columns chooses others.`,
    );
  }
}
