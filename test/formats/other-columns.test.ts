import { expect, test } from "vitest";
import { sweepLevelsDb } from "../../shared/trace.ts";
import { CUT, cutRows, largestGap, read, rows, SWEEP } from "./support.ts";

const POINTS = SWEEP.map((point) => ({
  ...point,
  z: Math.hypot(point.r, point.x),
  zDeg: (Math.atan2(point.x, point.r) * 180) / Math.PI,
  absX: Math.abs(point.x),
  kiloR: point.r / 1000,
  kiloX: point.x / 1000,
  percent: 100 * point.size ** 2,
  other: 1 + point.index / 10,
}));
const column = (key) => POINTS.map((point) => point[key]);
const table = (headings, template) =>
  `Freq (MHz),${headings}\n${rows(POINTS, `{mhz},${template}`)}`;

test.each([
  ["SWR,RL (dB),R,X,Z,Phase (deg)", "{swr},{db},{r},{x},{z},{zDeg}"],
  ["RL (dB),Phase (deg),Rs,Xs", "{db},{deg},{r},{x}"],
  ["SWR,Rs,Xs,Zmag,Rho,% Reflected Power", "{swr},{r},{x},{z},{size},{percent}"],
  ["R-in [ohm],X-in [ohm],Z-in [ohm],Phase [deg]", "{r},{x},{z},{zDeg}"],
  ["re(Z11) [kOhm],im(Z11) [kOhm]", "{kiloR},{kiloX}"],
  ["Power (dBm),Magnitude (dB),Phase (deg)", "-10,{db},{deg}"],
  ["Cable loss (dB),S11 (dB),S11 (deg)", "{other},{db},{deg}"],
  ["zreal,zimag,vswr,s11_real,s11_imag,gain_max", "{r},{x},{swr},{db},{deg},{other}"],
  ["s_db 11,s_deg 11", "{db},{deg}"],
])("one complex S11 is found among %s", (headings, template) => {
  const [sweep, ...others] = read(table(headings, template)).traces;
  expect(others).toEqual([]);
  expect(
    largestGap([...sweep.values.re, ...sweep.values.im], [...column("re"), ...column("im")]),
  ).toBeLessThan(1e-6);
});

test.each([
  ["Return Loss (dB),|Z|,Phase", "{db},{z},{zDeg}"],
  ["SWR,Rs,|Xs|,|Z|", "{swr},{r},{absX},{z}"],
  ["Mismatch Loss (dB),Return Loss (dB)", "{other},{db}"],
  ["Isolation (dB),Return Loss (dB)", "-{other},{db}"],
  ["Gain,F/B (dB),VSWR", "{other},{other},{swr}"],
  ["SWR", "{swr}:1"],
  ["\tdB,", "\t{db},"],
])("S11 without phase is found among %s", (headings, template) => {
  const [sweep] = read(table(headings, template)).traces;
  expect(sweep).toMatchObject({ parameter: "S11", hasPhase: false, frequenciesHz: column("hz") });
  expect(largestGap(sweepLevelsDb(sweep), column("db"))).toBeLessThan(1e-4);
});

test.each([
  [table("S11(REAL),S11(IMAG)", "{r},{x}"), /--values impedance \(the best guess\)/],
  [table("Re(Yin),Im(Yin)", "{re},{im}"), /no column holds a level/],
  [table('"Y1,1 [Re]","Y1,1 [Im]"', "{re},{im}"), /no column holds a level/],
  [table("S33(DB),S33(DEG)", "{db},{deg}"), /only ports 1 and 2/],
  [`Wavelength (nm),Reflection (dB)\n${rows(POINTS, "{mhz},{db}")}`, /no column is named as a/],
  [`Step,Level (dB)\n${cutRows("{deg},{db}")}`, /no column is named as a/],
])("another quantity is not taken for S11, a frequency or an angle (%#)", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("CST's column of the reference impedance is the sweep's reference", () => {
  const headings = '"S1,1 [Re]","S1,1 [Im]","Ref.Imp. [Re]","Ref.Imp. [Im]"';
  expect(read(table(headings, "{re},{im},73,0")).traces[0].referenceOhm).toBe(73);
  expect(read(table(headings, "{re},{im},{r},0")).warnings.join()).toMatch(/reference impedance/);
});

test.each([
  ["Tx power (dBm),Noise floor (dBm),Rx power (dBm)", "10,-90,{db}"],
  ["Abs(P   )[W/m2  ]", "{power}"],
  ["Abs(H   )[A/m   ]", "{field}"],
])("one cut is found among %s", (headings, template) => {
  const { cuts } = read(`Angle,${headings}\n${cutRows(`{deg},${template}`)}`).traces[0];
  expect(cuts).toHaveLength(1);
  expect(
    largestGap(
      cuts[0].levelsDb,
      CUT.map(({ db }) => db),
    ),
  ).toBeLessThan(1e-4);
});

test("CST's co- and cross-polar parts are gains where its total is", () => {
  const headings =
    "Theta [deg.]  Phi   [deg.]  Abs(Grlz)[      ]  Abs(Cross)[      ]  Abs(Copol)[      ]";
  const [pattern] = read(`${headings}\n${cutRows("90  {deg}  {power}  0.001  {power}")}`).traces;
  expect(pattern.scale).toBe("realised-gain");
  expect(pattern.cuts.map(({ polarisation }) => polarisation)).toEqual(["total", "cross", "co"]);
});
