import { readDeck } from "../../shared/formats/deck.ts";
import { previewData, readData } from "../../shared/formats/read.ts";
import { decodeFile, decodeText } from "../../shared/formats/text.ts";
import { createSolver } from "../../shared/mom/solver.ts";
import { abs, div, sub } from "../../shared/numerics/complex.ts";

export const bytesOf = (file) => (typeof file === "string" ? new TextEncoder().encode(file) : file);
export const read = (file, options = {}, name = "file.txt") =>
  readData(bytesOf(file), name, options);
export const preview = (file) => previewData(decodeFile(bytesOf(file), "file.txt"), "file.txt");
export const deckOf = (file, options = {}) =>
  readDeck(decodeText(bytesOf(file)), "model.nec", options);

const rounded = (value, digits) => Number(value.toFixed(digits));

/** A resonance from 2 to 3 GHz in every form that a file may hold it: −20 dB at 2.4 GHz. */
export const SWEEP = Array.from({ length: 21 }, (_, index) => {
  const db = rounded(-20 / (1 + ((index - 8) / 2) ** 2), 3);
  const deg = rounded(170 - index * 16.3, 2);
  const size = 10 ** (db / 20);
  const [re, im] = [size * Math.cos((deg * Math.PI) / 180), size * Math.sin((deg * Math.PI) / 180)];
  const denominator = (1 - re) ** 2 + im ** 2;
  const mhz = 2000 + 50 * index;
  return {
    index,
    hz: mhz * 1e6,
    mhz,
    ghz: mhz / 1000,
    db,
    deg,
    size: rounded(size, 7),
    re: rounded(re, 7),
    im: rounded(im, 7),
    swr: rounded((1 + size) / (1 - size), 6),
    r: rounded((50 * (1 - size ** 2)) / denominator, 5),
    x: rounded((100 * im) / denominator, 5),
  };
});

/** A cut every 10°, with its peak of 5 dB at 30°. */
export const CUT = Array.from({ length: 36 }, (_, index) => {
  const deg = 10 * index;
  const db = rounded(5 - 12 * (1 - Math.cos(((deg - 30) * Math.PI) / 180)), 2);
  const [power, field] = [10, 20].map((scale) => rounded(10 ** (db / scale), 7));
  return {
    index,
    deg,
    rad: rounded((deg * Math.PI) / 180, 5),
    db,
    loss: rounded(5 - db, 2),
    power,
    field,
  };
});

/** A line for each point, with `{name}` filled in; `{+name}` always has its sign. */
export const rows = (points, template) =>
  points
    .map((point) =>
      template.replace(
        /\{(\+?)(\w+)\}/g,
        (_, sign, key) => (sign && point[key] >= 0 ? "+" : "") + point[key],
      ),
    )
    .join("\n") + "\n";
export const sweepRows = (template) => rows(SWEEP, template);
export const cutRows = (template) => rows(CUT, template);

/** At the first source, by our solver. */
export function impedanceOf(structure, frequencyHz) {
  const { portVoltages, portCurrents } = createSolver().solve(structure, [frequencyHz]).field(0);
  return div(portVoltages[0], portCurrents[0]);
}

export const relativeGap = (value, reference) => abs(sub(value, reference)) / abs(reference);

export const largestGap = (values, references) =>
  values.length === references.length
    ? Math.max(...values.map((value, index) => Math.abs(value - references[index])))
    : Infinity;

/** One small file of each format. */
export const SAMPLES = {
  "sweep table": `Frequency (MHz),S11 (dB),Phase (deg)\n${sweepRows("{mhz},{db},{deg}")}`,
  "pattern table": `Angle (deg),E-plane (dB),H-plane (dB)\n${cutRows("{deg},{db},-{loss}")}`,
  "bare table": cutRows("{deg},{db}"),
  "Touchstone 1": `! Patch, 20 °C\n# GHz S DB R 50\n${sweepRows("{ghz} {db} {deg}")}`,
  "Touchstone 2": `[Version] 2.0\n# MHz Z RI\n[Number of Ports] 1\n[Number of Frequencies] 21\n[Reference] 50\n[Network Data]\n${sweepRows("{mhz} {r} {x}")}[End]\n`,
  CITIfile: `CITIFILE A.01.00\n#NA VERSION HP8722D.07.74\nNAME DATA\nVAR FREQ MAG 21\nDATA S[1,1] RI\nSEG_LIST_BEGIN\nSEG 2000000000 3000000000 21\nSEG_LIST_END\nBEGIN\n${sweepRows("{re},{im}")}END\n`,
  MSI: `NAME Panel\nFREQUENCY 2400\nGAIN 2.85 dBd\nHORIZONTAL 36\n${cutRows("{deg} {loss}")}VERTICAL 36\n${cutRows("{deg} {loss}")}`,
  "HFSS far field": `90 90 1\n0 350 36\nFrequencies 1\nFrequency 2400000000\n${cutRows("{field} 0 0 0")}`,
  "CST far-field source": `// CST Farfield Source File\n// Radiated/Accepted/Stimulated Power , Frequency\n0.5\n0.5\n0.5\n2400000000\n// >> Total #phi samples, total #theta samples\n36 1\n// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi):\n${cutRows("{deg} 90 {field} 0 0 0")}`,
  "NEC output": `FREQUENCY : 2.4000E+03 MHz\n---------- RADIATION PATTERNS -----------\nTHETA PHI VERTC HORIZ TOTAL\n${cutRows("90.00 {deg}.00 -999.99 {db} {db}")}`,
  "NEC deck": `CM Yagi für 2 m\nCE\nSY len=0.48, r=1.5mm\nGW 1 11 0 -len 0 0 len 0 r\nGW 2 11 -0.4 -0.51 0 -0.4 0.51 0 0.0015\nGM 2 1 0 0 0 0 0 1.25 0\nGE 0\nLD 5 0 0 0 3.7E7\nTL 1 6 3 6 -75.5 1.5\nEX 0 1 6 0 1.0 0\nFR 0 3 0 0 144.5 0.5\nRP 0 1 360 1000 90 0 0 1\nEN\n`,
  MMANA: `Dipole\n*\n14.15\n***Wires***\n1\n0.0,\t-5.1,\t0.0,\t0.0,\t5.1,\t0.0,\t8.000e-04,\t-1\n***Source***\n1,\t0\nw1c,\t0.0,\t1.0\n***Load***\n0,\t1\n***Segmentation***\n800,\t80,\t2.0,\t2\n***G/H/M/R/AzEl/X***\n0,\t0.0,\t0,\t50.0,\t120,\t60,\t0.0\n`,
};
