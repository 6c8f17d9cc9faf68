import { describe, expect, test } from "vitest";
import { CUT, cutRows as P, largestGap, read, rows, SAMPLES } from "./support.ts";

const column = (key) => CUT.map((point) => point[key]);
const theta90 = { plane: { fixed: "theta", angleDeg: 90 } };
const phi0 = { plane: { fixed: "phi", angleDeg: 0 } };
const at2400 = { frequencyHz: 2.4e9 };
const cstHead = (total, unit) =>
  `Theta [deg.]  Phi   [deg.]  Abs(${total})[${unit}]   Abs(Theta)[${unit}]  Phase(Theta)[deg.]  Abs(Phi  )[${unit}]  Phase(Phi  )[deg.]  Ax.Ratio[      ]\n-------\n`;
const lowered = CUT.map(({ deg, db }) => ({
  deg,
  db: (db - 2.15).toFixed(2),
  part: (db - 3).toFixed(2),
}));

/** The text, the scale, the number of cuts, and facts of the first cut. */
const LAYOUTS = {
  "HFSS, wide": [
    `"Theta [deg]","dB(GainTotal) [] - Freq='2.4GHz' Phi='0deg'","dB(GainTotal) [] - Freq='2.4GHz' Phi='90deg'"\n${P("{deg},{db},-1")}`,
    "gain",
    2,
    { ...at2400, ...phi0 },
  ],
  "HFSS, long": [
    `"Freq [GHz]","Phi [deg]","Theta [deg]","dB(RealizedGainTotal) []"\n${P("2.4,0,{deg},{db}")}${P("2.4,90,{deg},-1")}`,
    "realised-gain",
    2,
    { ...at2400, ...phi0 },
  ],
  "HFSS, linear gain in radians": [
    `Phi[rad],Theta[rad],GainTotal\n${P("{rad},1.5708,{power}")}`,
    "gain",
    1,
    theta90,
  ],
  "HFSS, a field": [
    `"Theta [deg]","rETotal [mV] - Freq='2.4GHz' Phi='0deg'"\n${P("{deg},{field}")}`,
    "relative",
    1,
    phi0,
  ],
  "HFSS, .ffd": [SAMPLES["HFSS far field"], "relative", 1, { ...at2400, ...theta90 }],
  "CST, linear gain": [
    cstHead("Gain", "      ") + P("  90.000  {deg}  {power}  0.1  12  1e-9  13  100"),
    "gain",
    1,
    theta90,
  ],
  "CST, a field": [
    cstHead("E   ", "V/m   ") + P("  90.000  {deg}  {field}  0.1  12  0.2  13  100"),
    "relative",
    1,
    theta90,
  ],
  "CST, a plotted curve": [
    `  Theta / Degree     farfield (f=2.4) [1]/real\n------\n${P("  {deg}   {db}")}`,
    "relative",
    1,
    {},
  ],
  "EZNEC, bearings against a reference": [
    `EZNEC ver. 6\nFrequency = 14 MHz\n Reference = 2.15 dBi\n\nAzimuth Pattern   Elevation angle = 10 deg.\n Bear      V dB      H dB      Tot dB\n${rows(lowered, "  {deg}   -99.99   {db}   {db}")}`,
    "gain",
    1,
    { frequencyHz: 14e6 },
  ],
  "EZNEC, without its headings": [
    P("  {deg}   -99.99   {db}   {db}  0.00  {deg}"),
    "relative",
    2,
    {},
  ],
  FEKO: [
    `##File Type: Far field\n#Frequency: 2.4E+009\n#  "Theta"  "Phi"  "Gain(Theta)"  "Gain(Phi)"  "Gain(Total)"\n${P("  90  {deg}  -300  {db}  {db}")}`,
    "gain",
    1,
    { ...at2400, ...theta90 },
  ],
  "FEKO's printout": [
    `Frequency in Hz:   FREQ =   2.40000E+09\n\n   VALUES OF THE SCATTERED ELECTRIC FIELD STRENGTH IN THE FAR FIELD in V\n\n LOCATION  ETHETA  EPHI  gain in dB  POLARISATION\n THETA PHI magn. phase magn. phase vert. horiz. total axial r. angle direction\n${P(" 90.00 {deg} 0.0E+00 0.00 1.0E-01 12.00 -999.9999 -1 {db} 0.0 90.00 LINEAR")}\n Gain is a factor of 1.0\n`,
    "gain",
    1,
    { ...at2400, ...theta90 },
  ],
  MMANA: [
    `ZENITH(DEG),AZIMUTH(DEG),VERT(dBi),HORI(dBi),TOTAL(dBi)\n${P("90.0,{deg},-999,{db},{db}")}`,
    "gain",
    1,
    theta90,
  ],
  "NEC output": [SAMPLES["NEC output"], "gain", 1, { ...at2400, ...theta90 }],
  "MSI in dBd": [SAMPLES.MSI, "gain", 2, at2400],
  "MSI with hertz": [
    SAMPLES.MSI.replace("2400", "2400000000").replace("2.85 dBd", "5 dBi"),
    "gain",
    2,
    at2400,
  ],
  "a log with times": [
    `timestamp,angle,rssi\n${P("2024-01-02 10:00:{index},{deg},{db}")}`,
    "relative",
    1,
    {},
  ],
  "complex readings at two frequencies": [
    `Angle,Frequency,Real,Imag\n${P("{deg},2400000000,0,{field}\n{deg},2500000000,1,0")}`,
    "relative",
    2,
    at2400,
  ],
  "frequencies as headings": [
    `Angle,2.4 GHz,2.5 GHz\n${P("{deg},{db},-1")}`,
    "relative",
    2,
    at2400,
  ],
  "a matrix with a zero in its corner": [
    `0,2400000000,2500000000\n${P("{deg},{db},-1")}`,
    "relative",
    2,
    at2400,
  ],
  "a corner that names the frequencies": [
    `Angle\\Freq (MHz),2400,2500\n${P("{deg},{db},-1")}`,
    "relative",
    2,
    at2400,
  ],
  "a corner that names phi": [`Theta\\Phi,0,45\n${P("{deg},{db},-1")}`, "relative", 2, phi0],
  "angles as headings": [
    `Freq (MHz),${column("deg")}\n2400,${column("db")}\n2500,${column("db")}\n`,
    "relative",
    2,
    at2400,
  ],
  "rows for columns": [`Angle,${column("deg")}\nGain (dBi),${column("db")}\n`, "gain", 1, {}],
  "two bare rows": [`${column("deg")}\n${column("db")}\n`, "relative", 1, {}],
  "bare radians": [P("{rad} {db}"), "relative", 1, {}],
  "a polar plot's theta and r": [`theta,r\n${P("{rad},{db}")}`, "relative", 1, {}],
  "a bare long table": [P("2400 {deg} {db}") + P("2500 {deg} -1"), "relative", 2, at2400],
  "a bare fixed angle": [P("{deg} 0 {db}"), "relative", 1, {}],
  "the level before the angle": [`Gain (dB),Angle\n${P("{db},{deg}")}`, "relative", 1, {}],
  "a turn that starts at 180°": [
    rows([...CUT.slice(18), ...CUT.slice(0, 18)], "{deg},{db}"),
    "relative",
    1,
    {},
  ],
  "levels headed Azimuth and Elevation": [
    `Angle,Azimuth,Elevation\n${P("{deg},{db},-{loss}")}`,
    "relative",
    2,
    { label: "Azimuth" },
  ],
  "levels headed by their plane": [
    `Theta (deg),Phi 0 deg,Phi 90 deg\n${P("{deg},{db},-1")}`,
    "relative",
    2,
    phi0,
  ],
  "levels headed Theta, Phi and Total": [
    `Angle,Theta,Phi,Total\n${P("{deg},-{loss},-{loss},{db}")}`,
    "relative",
    1,
    { polarisation: "total" },
  ],
  "co- and cross-polar": [
    `Angle (°);Co-pol (dB);Cross-pol (dB)\n${P("{deg}°;{db};-30")}`,
    "relative",
    2,
    { polarisation: "co" },
  ],
  milliwatts: [`deg,P (mW)\n${P("{deg},{power}")}`, "relative", 1, {}],
  dBd: [`Angle,Gain (dBd)\n${rows(lowered, "{deg},{db}")}`, "gain", 1, {}],
  "statistics below": [`Angle,Gain dB\n${P("{deg},{db}")}Max,5\nMin,-19\n`, "relative", 1, {}],
};

describe("the cut is found in", () => {
  test.each(Object.entries(LAYOUTS))("%s", (_, [text, scale, count, facts]) => {
    const [pattern] = read(text).traces;
    expect([pattern.scale, pattern.cuts.length]).toEqual([scale, count]);
    expect(pattern.cuts[0]).toMatchObject({ ...facts, anglesDeg: column("deg") });
    expect(largestGap(pattern.cuts[0].levelsDb, column("db"))).toBeLessThan(1e-4);
  });
});

test("CST's far-field source gives gain: 4π·|rE|² / (2·η·P)", () => {
  const [{ scale, cuts }] = read(SAMPLES["CST far-field source"]).traces;
  expect(scale).toBe("gain");
  expect(cuts[0].levelsDb[3]).toBeCloseTo(5 + 10 * Math.log10((4 * Math.PI) / 376.73), 3);
});

test("two half-planes of a sphere make one circle", () => {
  const directions = [0, 45, 90, 135, 180].flatMap((theta) =>
    [0, 60, 120, 180, 240, 300].map((phi) => ({ theta, phi, db: -theta / 10 - phi / 1000 })),
  );
  const text = `Theta [deg],Phi [deg],Gain (dBi)\n${rows(directions, "{theta},{phi},{db}")}`;
  expect(read(text, phi0).traces[0].cuts).toMatchObject([
    {
      anglesDeg: [0, 45, 90, 135, 180, 225, 270, 315],
      levelsDb: [0, -4.5, -9, -13.5, -18, -13.68, -9.18, -4.68],
    },
  ]);
});

test("repeated readings are averaged, but two curves in one column are refused", () => {
  const { traces, warnings } = read(`angle,rssi\n${P("{deg},-60\n{deg},-61")}`);
  expect(traces[0].cuts[0].levelsDb).toEqual(CUT.map(() => -60.5));
  expect(warnings.join()).toMatch(/averaged/);
  expect(() => read(`angle,rssi\n${P("{deg},-60\n{deg},-80")}`)).toThrow(
    /no column tells the cuts apart/,
  );
});

test("levels from 0 to 1 may be field or power, so the user is asked", () => {
  const text = rows(
    CUT.map(({ deg, power }) => ({ deg, level: power / 4 })),
    "{deg},{level}",
  );
  expect(() => read(text)).toThrow(/--values magnitude.*power/);
  expect(read(text, { values: "power" }).traces[0].cuts[0].levelsDb[3]).toBeCloseTo(5 - 6.0206, 3);
});

test("--mirror-angles turns the cut round", () => {
  const [cut] = read(SAMPLES.MSI, { mirror: true }).traces[0].cuts;
  expect(cut.anglesDeg[cut.levelsDb.indexOf(5)]).toBe(330);
});

test("an MSI file that is cut short is refused", () => {
  expect(() => read(SAMPLES.MSI.slice(0, SAMPLES.MSI.lastIndexOf("300 ")))).toThrow(
    /36 angles are announced, but 30 follow/,
  );
});
