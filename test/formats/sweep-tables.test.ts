import { describe, expect, test } from "vitest";
import { sweepLevelsDb } from "../../shared/trace.ts";
import { largestGap, preview, read, rows, SWEEP, sweepRows as S } from "./support.ts";

const column = (key) => SWEEP.map((point) => point[key]);
const RULE = "-----------------------\n";

const WITHOUT_PHASE = {
  "ENA's formatted data": `"# Channel 1"\n"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n${S("+{hz}, {db}, +0.0E+000")}`,
  "a column of zeros with no heading": `! Stimulus(Hz),S11(dB),\n${S("{hz}, {db}, 0")}`,
  "no headings": S("{hz} {db}"),
  "CST's magnitude": `#\n#"Frequency / GHz"\t"S1,1 [Magnitude]"\n#${RULE}${S("{ghz}\t{size}")}`,
  "CST's magnitude, shown in dB": `#"Frequency / GHz"\t"S1,1 [Magnitude]"\n#${RULE}${S("{ghz}\t{db}")}`,
  "CST's S21 before S11": `  Frequency / GHz   S2,1/abs,dB\n${RULE}${S(" {ghz}  -30")}\n  Frequency / GHz   S1,1/abs,dB\n${RULE}${S(" {ghz}  {db}")}`,
  "CST's SWR": `  Frequency / MHz    VSWR1/real\n${RULE}${S("  {mhz}   {swr}")}`,
  "HFSS dimensions called R and X": `"R [mm]","X [mm]","Freq [GHz]","dB(S(1,1)) []"\n${S("28,-3,{ghz},{db}")}${S("29,-3,{ghz},-1")}`,
  "an HFSS variable called theta": `"theta [deg]","Freq [GHz]","dB(S(1,1)) []"\n${S("10,{ghz},{db}")}${S("20,{ghz},-1")}`,
  "HFSS's named ports": `"Freq [GHz]","dB(S(Port2,Port2)) []","dB(S(Port1,Port1)) []"\n${S("{ghz},-3,{db}")}`,
  "HFSS's modes": `"Freq [GHz]","dB(S(2:1,2:1)) []","dB(S(1:1,1:1)) []"\n${S("{ghz},-3,{db}")}`,
  "HFSS's terminals": `"Freq [GHz]","dB(St(feed_T1,feed_T1)) []"\n${S("{ghz},{db}")}`,
  "SWR in dB": `"Freq [GHz]","dB(VSWR(1)) []"\n${rows(
    SWEEP.map(({ ghz, swr }) => ({ ghz, db: 20 * Math.log10(swr) })),
    "{ghz},{db}",
  )}`,
  "FieldFox's return loss": `! DATA Freq,Return Loss\n! FREQ UNIT Hz\n! DATA UNIT dB\nBEGIN\n${S("{hz},{db}").replaceAll("-", "")}END\n`,
  "a return loss in German": `Frequenz in MHz;Rückflussdämpfung in dB\n${S("{mhz};{db}").replaceAll("-", "")}`,
  "settings that look like headings": `Start;2000000000;Hz\nx-Unit;Hz;\ny-Unit;dB;\nValues;21;\n${S("{hz};{db};")}`,
  "parameters listed above the table": `!PARAMETER:,S21,S11\nPNT,FREQ1.GHZ,LOGMAG1,FREQ2.GHZ,LOGMAG2\n${S("{index},{ghz},-30,{ghz},{db}")}`,
  "a format named above the table": `Meas Type,S11\nFormat,SWR\nFrequency,Formatted Data\n${S("{hz},{swr}")}`,
  "scikit-rf's data frame": `,s_db 21,s_db 11\n${S("{hz},-30,{db}")}`,
  "an index column": `,freq,s11\n${S("{index},{hz},{db}")}`,
  "units in the cells": `freq       dB(S(1,1))\n${S("  {ghz} GHz     {db}")}`,
  COMSOL: `% Model: a.mph\n% freq (GHz)     S-parameter, dB, 11 component (dB)\n${S("{ghz}     {db}")}`,
  "two named curves": `Frequency (GHz),Simulated,Measured\n${S("{ghz},{db},{db}")}`,
  "decibels headed |S11|": `Freq (GHz),|S11|\n${S("{ghz},{db}")}`,
  "rows for columns": `Frequency (MHz),${column("mhz")}\nS11 (dB),${column("db")}\n`,
  Markdown: `| Freq (MHz) | S11 (dB) |\n|---|---|\n${S("| {mhz} | {db} |")}`,
};

const WITH_PHASE = {
  "PNA's dB and degrees": `!CSV A.01.01\nBEGIN CH1_DATA\nFreq(Hz),S21(DB),S21(DEG),S11(DB),S11(DEG)\n${S("{hz},-30,{deg},{db},{deg}")}END\n`,
  "PNA's magnitude": `BEGIN CH1_DATA\nFreq(Hz),S11(MAG),S11(DEG)\n${S("{hz},{size},{deg}")}END\n`,
  "PNA's quoted receivers": `BEGIN CH1_DATA\nFreq(Hz),"A,1"(REAL),"A,1"(IMAG)\n${S("{hz},{re},{im}")}END\n`,
  "R&S's dB and angle": `# Version 1.00\n#\nfreq[Hz];db:Trc1_S11;ang:Trc1_S11;\n${S("{hz};{db};{deg};")}`,
  "R&S's MATLAB file": `% Version 1.00\nfreq,reTrc1_S11,imTrc1_S11\n${S("{hz},{re},{im},")}`,
  "CST's parts and reference": `#"Frequency / GHz"\t"S1,1 [Re]"\t"S1,1 [Im]"\t"Ref.Imp. [Re]"\t"Ref.Imp. [Im]"\n${S("{ghz}\t{re}\t{im}\t50\t0")}`,
  "CST's parts in two tables": `#"Frequency / GHz"\t"S1,1 [Real Part]"\n${S("{ghz}\t{re}")}#"Frequency / GHz"\t"S1,1 [Imaginary Part]"\n${S("{ghz}\t{im}")}`,
  "HFSS's impedance": `"Freq [GHz]","im(Z(1,1)) []","re(Z(1,1)) []"\n${S("{ghz},{x},{r}")}`,
  "NumPy's complex numbers": `freq,s11\n${S("{hz},({re}{+im}j)")}`,
  "ADS's pairs": `freq\tS(1,1)\n${S("{ghz} GHz\t{size} / {deg}")}`,
  "LTspice's pairs": `Freq.\tS11(v1)\n${S("{hz}\t({db}dB,{deg}°)")}`,
  Qucs: `"frequency";"r S[1,1]";"i S[1,1]"\n${S("{hz};{re};{im}")}`,
  RigExpert: `#Frequency(MHz);R;X\n${S("{mhz};{r};{x}")}`,
  "EZNEC's impedances": `"Alt Z0: ",75\n"Freq MHz","Src #","R","X","SWR(50)","SWR(altZ0)"\n${S("{mhz},1,{r},{x},{swr},2")}`,
  "a Smith format named above the table": `Format,Smith Real/Imag\nFrequency,Formatted Data,Formatted Data\n${S("{hz},{re},{im}")}`,
};

describe("S11 is found in", () => {
  test.each(Object.entries(WITHOUT_PHASE))("%s", (_, text) => {
    const [sweep] = read(text).traces;
    expect(sweep).toMatchObject({ parameter: "S11", hasPhase: false, frequenciesHz: column("hz") });
    expect(largestGap(sweepLevelsDb(sweep), column("db"))).toBeLessThan(1e-4);
  });

  test.each(Object.entries(WITH_PHASE))("%s", (_, text) => {
    const [sweep] = read(text).traces;
    expect(sweep).toMatchObject({ parameter: "S11", hasPhase: true, frequenciesHz: column("hz") });
    expect(
      largestGap([...sweep.values.re, ...sweep.values.im], [...column("re"), ...column("im")]),
    ).toBeLessThan(1e-6);
  });
});

test.each([
  ["GHz or MHz", S("{ghz},{db}"), "--freq-unit GHz"],
  ["SWR or loss", S("{hz},{swr}"), "--values swr"],
  ["R and X", S("{hz},{r},{x}"), "--values impedance"],
  [
    "a loss called a level",
    `Freq (MHz),Level (dB)\n${S("{mhz},{db}").replaceAll("-", "")}`,
    "--values return-loss",
  ],
])("asks about %s, and the answer settles it", (_, text, flag) => {
  expect(() => read(text)).toThrow(`${flag} (the best guess)`);
  const { questions, traces } = preview(text);
  const answers = Object.fromEntries(
    questions.map(({ option, choices }) => [option, choices[0].value]),
  );
  const [sweep] = read(text, answers).traces;
  expect(sweep.frequenciesHz).toEqual(column("hz"));
  expect(largestGap(sweepLevelsDb(sweep), column("db"))).toBeLessThan(1e-4);
  expect(sweep.values).toEqual(traces[0].values);
});

test("names each step of a parametric run", () => {
  const step = (length) =>
    `  Frequency / GHz    S1,1 (L=${length})/abs,dB\n${RULE}${S(" {ghz}  {db}")}\n`;
  expect(read(step(12.5) + step(13)).traces.map(({ name }) => name)).toEqual([
    "file L=12.5",
    "file L=13",
  ]);
});

test("--columns picks a curve", () => {
  const text = `Freq (MHz),Before (dB),After (dB)\n${S("{mhz},-1,{db}")}`;
  expect(
    largestGap(sweepLevelsDb(read(text, { columns: [1, 3] }).traces[0]), column("db")),
  ).toBeLessThan(1e-9);
});

test.each([
  [
    "a phase alone",
    `Frequency / GHz    S1,1/arg,degrees\n${S("{ghz}  {deg}")}`,
    /no column holds a level/,
  ],
  [
    "an efficiency",
    `Frequency / GHz    Tot. Efficiency [1]/abs,dB\n${S("{ghz}  {db}")}`,
    /no column holds a level/,
  ],
  [
    "a word among the numbers",
    `Freq (MHz),S11 (dB)\n${S("{mhz},{db}").replace("-20", "about -20")}`,
    /line 10: "about -20"/,
  ],
  [
    "commas that are both decimal marks and separators",
    `Freq (GHz),S11 (dB)\n${S("{ghz},{db}").replaceAll(".", ",")}`,
    /semicolons/,
  ],
])("refuses %s", (_, text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each(["", "NaN", "n/a", "#DIV/0!", "9.91E37"])(
  "leaves out a row with %j, and says so",
  (cell) => {
    const { traces, warnings } = read(
      `Freq (MHz),S11 (dB)\n${S("{mhz},{db}").replace("-20", cell)}`,
    );
    expect(traces[0].frequenciesHz).toEqual(column("hz").filter((hz) => hz !== 2.4e9));
    expect(warnings.join()).toMatch(/left out: 1 of 21, the first on line 10/);
  },
);
