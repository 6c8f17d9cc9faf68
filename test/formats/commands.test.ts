import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { sweepLevelsDb } from "../../shared/trace.ts";
import { add, complex, div, mul, ONE, polar, sub } from "../../shared/numerics/complex.ts";
import { runCli, runCliJson } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { testWorkbench } from "../support/workbench.ts";
import { deckOf, largestGap, read, SAMPLES, SWEEP, sweepRows } from "./support.ts";

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(cwd, name), text);
  return { cwd };
}

function touchstone(frequenciesHz, valueAt) {
  const lines = frequenciesHz.map(
    (hz, index) => `${hz} ${valueAt(hz, index).re} ${valueAt(hz, index).im}\n`,
  );
  return `# Hz S RI R 50\n${lines.join("")}`;
}

const delayed = (size, hz, delayS) => polar(size, -2 * Math.PI * hz * delayS);
const OVER_SOIL = SAMPLES["NEC deck"].replace("GE 0\n", "GE 0\nGN 2 0 0 0 13 .005\n");

describe("inspect", () => {
  test("gives the promised keys, whatever the file is called", async () => {
    const place = folderWith({
      "a.nec": SAMPLES["Touchstone 1"],
      "b.s1p": SAMPLES["bare table"],
      "c.csv": SAMPLES["NEC deck"],
    });
    const reports = await Promise.all(
      ["a.nec", "b.s1p", "c.csv"].map((name) => runCliJson(["inspect", name], place)),
    );
    expect(reports).toMatchObject([
      {
        kind: "sweep",
        points: 21,
        startHz: 2e9,
        stopHz: 3e9,
        minS11Db: expect.closeTo(-20, 9),
        minS11Hz: 2.4e9,
      },
      {
        kind: "pattern",
        cuts: [
          {
            angles: 36,
            peakDb: 5,
            peakDeg: 30,
            beamwidthDeg: expect.closeTo(82.6, 0),
            frontToBackDb: 24,
          },
        ],
      },
      { kind: "model", segments: 44, parameters: { len: 0.48, r: 0.0015 } },
    ]);
  });

  test("names the flag that settles a file, and then says what it assumed and what looks wrong", async () => {
    const place = folderWith({ "a.csv": sweepRows("{ghz},{db}").replace("-1.176", "0.5") });
    expect(await runCli(["inspect", "a.csv"], place)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("--freq-unit GHz"),
    });
    const { stdout, stderr } = await runCli(["inspect", "a.csv", "--freq-unit", "ghz"], place);
    expect(stdout).toMatch(/-20.00 dB at 2.4 GHz.*Assumed:.*taken as S11/s);
    expect(stderr).toMatch(/\|S11\| is above 1 at 1 of 21 points/);
  });
});

describe("convert", () => {
  test("undoes a cable and a coupler", async () => {
    const raw = (actualAt) =>
      touchstone(
        SWEEP.map(({ hz }) => hz),
        (hz, index) => {
          const [actual, match] = [actualAt(index), complex(0.1, -0.15)];
          return add(
            complex(0.05, 0.02),
            div(mul(delayed(0.8, hz, 3e-9), actual), sub(ONE, mul(match, actual))),
          );
        },
      );
    const place = folderWith({
      in: raw((index) => SWEEP[index]),
      o: raw(() => ONE),
      s: raw(() => complex(-1)),
      l: raw(() => complex(0)),
    });
    await runCliJson(
      ["convert", "in", "out.csv", "--open", "o", "--short", "s", "--load", "l"],
      place,
    );
    const [{ values }] = read(readFileSync(path.join(place.cwd, "out.csv"))).traces;
    expect(
      largestGap(
        [...values.re, ...values.im],
        [...SWEEP.map(({ re }) => re), ...SWEEP.map(({ im }) => im)],
      ),
    ).toBeLessThan(1e-12);
  });

  test("gates an echo away", async () => {
    const frequenciesHz = Array.from({ length: 401 }, (_, index) => 1e9 + 5e6 * index);
    const place = folderWith({
      in: touchstone(frequenciesHz, (hz) => add(delayed(0.1, hz, 7e-9), delayed(0.05, hz, 30e-9))),
    });
    await runCliJson(["convert", "in", "out.s1p", "--gate", "2ns:12ns"], place);
    const levelsDb = sweepLevelsDb(
      read(readFileSync(path.join(place.cwd, "out.s1p"))).traces[0],
    ).slice(60, -60);
    expect(
      largestGap(
        levelsDb,
        levelsDb.map(() => -20),
      ),
    ).toBeLessThan(0.05);
  });

  test("turns MMANA into NEC", async () => {
    const place = folderWith({ "a.maa": SAMPLES.MMANA });
    await runCliJson(["convert", "a.maa", "a.nec"], place);
    const { structure, frequenciesHz } = deckOf(readFileSync(path.join(place.cwd, "a.nec")));
    expect([structure.segments.length, structure.sources[0].segment, frequenciesHz]).toEqual([
      29,
      14,
      [14.15e6],
    ]);
  });

  test.each([
    [["a.s1p", "./a.s1p"], /also an input/],
    [["a.s1p", "b.s1p", "--open", "a.s1p"], /Add --short and --load/],
    [["a.s1p", "b.msi"], /is a sweep/],
  ])("refuses %j, and the input is kept", async (args, message) => {
    const place = folderWith({ "a.s1p": SAMPLES["Touchstone 1"] });
    expect(await runCli(["convert", ...args], place)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
    expect(readFileSync(path.join(place.cwd, "a.s1p"), "utf8")).toBe(SAMPLES["Touchstone 1"]);
  });
});

describe("the window's requests", () => {
  const upload = (name, text) => ({ name, base64: Buffer.from(text).toString("base64") });

  test("a preview shows the best guess, and an import waits for the answer", async () => {
    const { request } = await testWorkbench();
    const file = upload("a.csv", sweepRows("{ghz},{db}"));
    const { questions, report, traces, excerpt } = await request("file.preview", { file });
    expect(questions).toMatchObject([{ option: "frequencyUnit" }]);
    expect([report.minS11Hz, traces[0].frequenciesHz.length, excerpt.split("\n")[0]]).toEqual([
      2.4e9,
      21,
      "2,-1.176",
    ]);
    await expect(request("file.import", { file })).rejects.toThrow(/more than one way/);
    const { traceIds } = await request("file.import", { file, options: { frequencyUnit: "MHz" } });
    const { text } = await request("file.export", { traceId: traceIds[0], format: "touchstone" });
    expect(read(text).traces[0].frequenciesHz[8]).toBe(2.4e6);
  });

  test("a trace named ../x is exported inside the folder", async () => {
    const { request } = await testWorkbench();
    const file = upload(
      "a.s1p",
      `! Written by Boresight\n! name: ../x\n${SAMPLES["Touchstone 1"]}`,
    );
    const { traceIds } = await request("file.import", { file });
    const { fileName, text } = await request("file.export", {
      traceId: traceIds[0],
      format: "csv",
    });
    expect([fileName, read(text).traces[0].name]).toEqual(["x.csv", "../x"]);
  });

  test("real ground becomes a question, and each imported deck gets its own name", async () => {
    const { request } = await testWorkbench();
    const file = upload("yagi.nec", OVER_SOIL);
    expect((await request("file.preview", { file })).questions).toMatchObject([
      { option: "ground" },
    ]);
    const importName = async () =>
      (await request("file.import", { file, options: { ground: "free-space" } })).model.name;
    expect([await importName(), await importName()]).toEqual(["yagi", "yagi 2"]);
  });
});
