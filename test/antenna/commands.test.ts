import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { runCli, runCliJson } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { deckText } from "./support.ts";

const DECK = deckText(["SY half=0.24", "GW 1 11 0 0 -half 0 0 half 0.001"]);
const rowsOf = (folder: string, file: string) =>
  Papa.parse<Record<string, number>>(readFileSync(path.join(folder, file), "utf8"), {
    header: true,
    comments: "#",
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

function folderWithDeck() {
  const cwd = scratchFolder();
  writeFileSync(path.join(cwd, "wire.nec"), `\uFEFF${DECK.replaceAll("\n", "\r\n")}`);
  return cwd;
}

test("simulate gives the matched curved dipole's sweep as JSON", async () => {
  const { frequencies, origin } = await runCliJson([
    "simulate",
    "curved-dipole",
    "--freq",
    "460:480MHz:3",
  ]);
  expect(origin).toBe("simulated");
  expect(frequencies.map(({ hz }: { hz: number }) => hz)).toEqual([460e6, 470e6, 480e6]);
  expect(frequencies[1]).toMatchObject({
    impedanceOhm: { re: expect.closeTo(50, 2), im: expect.closeTo(0, 2) },
  });
  expect(frequencies[0].s11Db).toBeGreaterThan(-5);
});

test("a deck brings its frequency, its symbols can be set, and the files hold what was printed", async () => {
  const cwd = folderWithDeck();
  const outs = ["a.s1p", "a.csv", "a.json"].flatMap((file) => ["--out", file]);
  const args = [
    "wire.nec",
    "--set",
    "half=0.25",
    "--cut",
    "phi=90",
    ...outs,
    "--sphere",
    "b.csv",
    "--currents",
    "c.csv",
  ];
  const { frequencies } = await runCliJson(["simulate", ...args], { cwd });
  expect(frequencies).toMatchObject([{ hz: 299_792_458 }]);
  expect(frequencies[0].impedanceOhm.im).toBeGreaterThan(35);
  expect((await runCliJson(["inspect", "a.s1p"], { cwd })).minS11Db).toBeCloseTo(
    frequencies[0].s11Db,
    4,
  );
  const cut = rowsOf(cwd, "a.csv");
  expect(cut).toHaveLength(360);
  expect(cut[270]).toMatchObject({
    frequency_hz: 299_792_458,
    angle_deg: 270,
    level_db: expect.closeTo(2.17, 1),
  });
  expect(rowsOf(cwd, "b.csv")).toHaveLength(37 * 73);
  expect(rowsOf(cwd, "c.csv")).toHaveLength(11);
  for (const file of ["a.s1p", "a.csv", "b.csv", "c.csv"])
    expect(readFileSync(path.join(cwd, file), "utf8")).toMatch(/simulated/i);
  expect((await runCliJson(["simulate", "a.json"], { cwd })).frequencies).toEqual(frequencies);
});

test("cuts are taken at each frequency that is asked for, or at one", async () => {
  const cutsHz = async (...args: string[]) =>
    (await runCliJson(["simulate", "dipole", "--cut", "E", ...args])).cuts.map(
      ({ frequencyHz }: { frequencyHz: number }) => frequencyHz,
    );
  expect(await cutsHz()).toEqual([470e6]);
  expect(await cutsHz("--freq", "400M:500M:2")).toEqual([400e6, 500e6]);
  expect(await cutsHz("--freq", "400M:500M:2", "--at", "430M")).toEqual([430e6]);
});

test("the text names the method, and holds the figures and the convergence check", async () => {
  const { stdout } = await runCli([
    "simulate",
    "yagi",
    "--method",
    "cosine",
    "--freq",
    "470M",
    "--converge",
  ]);
  expect(stdout).toMatch(
    /simulated. Thesis formulation[^]*Gain +9.\d\d dBi[^]*With 3 times the modes/,
  );
});

test("study tabulates, plots and saves each step", async () => {
  const cwd = scratchFolder();
  const plots = [
    "s11=a.svg",
    "smith=b.svg",
    "pattern=c.svg",
    "current=d.svg",
    "gain=e.svg",
    "resonanceHz=f.svg",
  ];
  const args = ["dipole", "--vary", "length=280:320mm:3", "--out", "a.csv", "--curves", "curves"];
  const { steps } = await runCliJson(
    ["study", ...args, ...plots.flatMap((plot) => ["--plot", plot])],
    { cwd },
  );
  const rows = rowsOf(cwd, "a.csv");
  expect(rows.map(({ length }) => length)).toEqual([0.28, 0.3, 0.32]);
  expect(rows[2]!.gain_dbi).toBe(steps[2].figures.gainDbi);
  expect(rows[0]!.resonance_hz! / rows[2]!.resonance_hz!).toBeCloseTo(320 / 280, 2);
  expect(readdirSync(path.join(cwd, "curves"))).toHaveLength(6);
  for (const plot of plots.slice(0, 5))
    expect(readFileSync(path.join(cwd, plot.split("=")[1]!), "utf8")).toMatch(
      /simulated.*length = 320 mm/,
    );
  expect(readFileSync(path.join(cwd, "f.svg"), "utf8")).toContain("Best match (MHz)");
});

test("study takes a list whose last unit serves all", async () => {
  const { stdout } = await runCli([
    "study",
    "dipole",
    "--vary",
    "length=280,300mm",
    "--freq",
    "470M",
  ]);
  expect(stdout).toMatch(/280 mm .*\n300 mm /);
});

test.each([
  ["simulate curvd", /no file or template "curvd". The templates are curved-dipole/],
  ["simulate wire.nec --out wire.nec", /would be overwritten/],
  ["simulate wire.nec --out a.png", /end the name in one of .s1p/],
  ["simulate wire.nec --set hlaf=1", /no parameter "hlaf". It has half/],
  ["simulate dipole --feed line:len=2m", /no value "len". It has length/],
  ["study dipole --vary length=1:2", /START:STOP:COUNT/],
  ["study yagi --vary elements=2:5:3", /whole numbers/],
])("%s is refused in words", async (command, message) => {
  const cwd = folderWithDeck();
  const { code, stdout, stderr } = await runCli(command.split(" "), { cwd });
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(message);
  expect(readdirSync(cwd)).toEqual(["wire.nec"]);
});

test("a result does not overwrite the model under another name", async () => {
  const cwd = folderWithDeck();
  symlinkSync("wire.nec", path.join(cwd, "link.nec"));
  const { stderr } = await runCli(["simulate", "link.nec", "--out", "wire.nec"], { cwd });
  expect(stderr).toMatch(/would be overwritten/);
  expect(readFileSync(path.join(cwd, "wire.nec"), "utf8")).toMatch(/SY half/);
});

test("a deck that cannot be solved is named, with its line", async () => {
  const args = ["simulate", "wire.nec", "--set", "half=240"];
  const { stderr } = await runCli(args, { cwd: folderWithDeck() });
  expect(stderr).toMatch(/^Error: wire\.nec: .*\(line \d\).*Check the units/);
});

test("a negative resistance draws a warning", async () => {
  const cwd = scratchFolder();
  writeFileSync(path.join(cwd, "active.nec"), DECK.replace("EX ", "LD 4 1 6 6 -200 0\nEX "));
  const { warnings } = await runCliJson(["simulate", "active.nec"], { cwd });
  expect(warnings).toEqual([expect.stringMatching(/resistance is negative.*signs of the loads/)]);
});
