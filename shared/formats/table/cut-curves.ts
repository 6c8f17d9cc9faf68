// Which of a table's curves make a pattern's cuts, and what their headings say about them.
import { DIPOLE_GAIN_DBI } from "../../constants.ts";
import type { Pattern, Polarisation } from "../../trace.ts";
import { polarisationNamed } from "../cut-names.ts";
import type { Reading } from "../reading.ts";
import type { Curve } from "./curves.ts";
import { splitHeading } from "./roles.ts";

/** How EZNEC, MMANA and NEC mark a component that has no field. */
const NO_FIELD_DB = [-99.99, -999, -999.99];

const nameIn = ({ first }: Curve): string => splitHeading(first.heading).name;

export const polarisationOf = (curve: Curve): Polarisation | undefined =>
  polarisationNamed(nameIn(curve));

/** Where a simulator lists the total beside its components, or has only their fields. */
export function mainCurves(all: readonly Curve[]): Curve[] {
  const isSilent = ({ form, first }: Curve): boolean =>
    form.startsWith("db") && first.values.every((levelDb) => NO_FIELD_DB.includes(levelDb));
  const curves = all.every(isSilent) ? all : all.filter((curve) => !isSilent(curve));
  const totals = curves.filter((curve) => polarisationOf(curve) === "total");
  const isKept = (curve: Curve): boolean => ["co", "cross"].includes(polarisationOf(curve) ?? "");
  if (totals.length > 0) return [...totals, ...curves.filter(isKept)];
  const [theta, phi] = ["theta", "phi"].map((wanted) =>
    curves.find((curve) => polarisationOf(curve) === wanted),
  );
  if (curves.length !== 2 || theta?.form !== "real-imaginary" || phi?.form !== "real-imaginary")
    return [...curves];
  const parts = [theta.first, theta.second!, phi.first, phi.second!];
  const values = theta.first.values.map((_, row) =>
    Math.hypot(...parts.map((part) => part.values[row]!)),
  );
  return [
    { form: "magnitude", first: { ...theta.first, heading: "Total field", values } },
    theta,
    phi,
  ];
}

export function scaleOf(
  reading: Reading,
  curve: Curve,
  all: readonly Curve[],
): { scale: Pattern["scale"]; offsetDb: number } {
  // CST's co- and cross-polar parts are on the scale of its total, which alone names the quantity.
  const total = reading.simulator === "CST" && all.find((one) => polarisationOf(one) === "total");
  const name = nameIn(total || curve);
  const isDirectivity = /directiv|dir(?:\.|total)/i.test(name);
  // EZNEC states what its 0 dB stands for.
  const [, referenceDbi] =
    /^\s{0,40}reference\W=\W(-?\d+(?:[.,]\d+)?)\Wdbi/im.exec(reading.head) ?? [];
  if (referenceDbi !== undefined) {
    const offsetDb = Number(referenceDbi.replace(",", "."));
    if (offsetDb !== 0) reading.assume(`The reference of ${offsetDb} dBi was added to the levels.`);
    return { scale: "gain", offsetDb };
  }
  const isSimulatedGain =
    reading.simulator !== undefined && (isDirectivity || /gain|grlz/i.test(name));
  if (/normali[sz]|relativ/i.test(name) || !(isSimulatedGain || /db[id]/i.test(name)))
    return { scale: "relative", offsetDb: 0 };
  if (isDirectivity)
    reading.assume("The table holds directivity, which stands in for gain and leaves out losses.");
  if (/dbd/i.test(name)) reading.assume(`Gain in dBd was raised by ${DIPOLE_GAIN_DBI} dB to dBi.`);
  return {
    scale: /reali[sz]ed|rlzd|grlz/i.test(name) ? "realised-gain" : "gain",
    offsetDb: /dbd/i.test(name) ? DIPOLE_GAIN_DBI : 0,
  };
}
