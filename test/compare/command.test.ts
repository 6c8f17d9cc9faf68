import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli, runCliJson } from "../support/cli.ts";
import { describeWith, outsidePath } from "../support/outside.ts";
import { scratchFolder } from "../support/scratch.ts";
import { near } from "./fixtures.ts";

describeWith(["corpus"], "real antennas", () => {
  const within = (name: string) => ({ cwd: outsidePath("corpus", "prototypes", name) });

  test("a Yagi's bare CSV lies over its deck, with nec2c's front-to-back", async () => {
    const args = ["compare", "measured-azimuth.csv", "--with", "model.nec", "--cut", "theta=90"];
    const { comparisons } = await runCliJson(args, within("yagi-3-element-145mhz"));
    const number = expect.any(Number);
    expect(comparisons).toMatchObject([
      {
        file: "measured-azimuth.csv",
        frequencyHz: 145e6,
        rmsDb: near(1, 0.5),
        fsv: { adm: number, fdm: number, gdm: number },
        alignment: { angleDeg: near(3, 3), levelDb: near(-40.9, 0.5) },
        figures: { frontToBackDb: { measured: near(9.4, 0.01), predicted: near(10.1, 0.2) } },
      },
    ]);
  });

  test("a thick dipole's S11 lies over its deck, with nec2c's resonance", async () => {
    const { comparisons } = await runCliJson(
      ["compare", "measured-s11.s1p", "--with", "model.nec"],
      within("dipole-5800mhz"),
    );
    expect(comparisons[0].figures.resonanceHz).toMatchObject({
      measured: near(5.06e9, 0.01e9),
      predicted: near(4.65e9, 0.1e9),
    });
  });
});

test("fit saves a model that compare takes, writes its report, and says what to trim", async () => {
  const cwd = scratchFolder();
  await runCli(
    [
      "simulate",
      "dipole",
      "--set",
      "length=310mm",
      "--freq",
      "400MHz:540MHz:41",
      "--out",
      "built.s1p",
    ],
    { cwd },
  );
  const flags = [
    "--vary",
    "length=280:330mm",
    "--trim",
    "470MHz",
    "--out",
    "built.json",
    "--report",
    "fit.html",
  ];
  const { stdout } = await runCli(["fit", "dipole", "built.s1p", ...flags], { cwd });
  expect(stdout).toMatch(/length is 10\.2\d* ± 0\.\d+ mm longer than drawn/);
  expect(stdout).toMatch(/Shorten length by .* S11 at 470 MHz/);
  expect(readFileSync(path.join(cwd, "fit.html"), "utf8")).toMatch(/What to trim for 470 MHz/);
  const { comparisons } = await runCliJson(["compare", "built.s1p", "--with", "built.json"], {
    cwd,
  });
  expect(comparisons[0].rmsDb).toBeLessThan(0.01);
});

test.each([
  [["fit", "dipole", "a.s1p", "--vary", "length", "--out", "a.s1p"], /a\.s1p is also an input/],
  [["fit", "dipole", "a.s1p", "--vary", "length=300mm"], /give both bounds/],
  [["compare", "a.s1p", "--with", "dipole", "--report", "a.pdf"], /writes HTML/],
  [["compare", "a.s1p", "--with", "a.s1p", "--set", "length=1"], /holds data/],
])("refuses %j, and keeps the measurement", async (args, cause) => {
  const cwd = scratchFolder();
  const text = "# MHz S RI R 50\n400 0.5 0\n500 0.2 0\n";
  writeFileSync(path.join(cwd, "a.s1p"), text);
  expect(await runCli(args, { cwd })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(cause),
  });
  expect(readFileSync(path.join(cwd, "a.s1p"), "utf8")).toBe(text);
});

test("a deck's plain symbol takes bounds in millimetres only where they enclose its value", async () => {
  const cwd = scratchFolder();
  const deck =
    "SY half=0.24\nGW 1 11 0 0 -half 0 0 half 0.001\nGE 0\nEX 0 1 6 0 1\nFR 0 21 0 0 250 5\nEN\n";
  writeFileSync(path.join(cwd, "a.nec"), deck);
  await runCli(["simulate", "a.nec", "--set", "half=0.245", "--out", "a.s1p"], { cwd });
  const fit = (bounds: string) => ["fit", "a.nec", "a.s1p", "--vary", `half=${bounds}`];
  expect((await runCliJson(fit("220mm:260mm"), { cwd })).parameters.half).toMatchObject({
    value: near(0.245, 1e-4),
    min: 0.22,
    max: 0.26,
  });
  expect((await runCli(fit("70mm:80mm"), { cwd })).stderr).toMatch(/is a plain number/);
});

test("a vendor's MSI cuts meet the model's, or another file's, horizontal and vertical cuts", async () => {
  const cwd = scratchFolder();
  const circle = (lossDb: (angle: number) => number) =>
    Array.from({ length: 360 }, (_, angle) => `${angle} ${lossDb((angle * Math.PI) / 180)}\n`).join(
      "",
    );
  const halfWave = (down: number) =>
    Math.min(
      -20 *
        Math.log10(
          Math.abs(Math.cos((Math.PI / 2) * Math.sin(down)) / (Math.abs(Math.cos(down)) + 1e-6)),
        ),
      40,
    );
  writeFileSync(
    path.join(cwd, "omni.msi"),
    `NAME Omni\nFREQUENCY 470\nGAIN 0 dBd\nHORIZONTAL 360\n${circle(() => 0)}VERTICAL 360\n${circle(halfWave)}`,
  );
  await runCli(["simulate", "dipole", "--cut", "phi=0", "--out", "upright.csv"], { cwd });
  const compared = async (measured: string, against: string) =>
    (await runCliJson(["compare", measured, "--with", against], { cwd })).comparisons;
  const agrees = { rmsDb: near(0, 0.2), alignment: { levelDb: near(0, 0.1) } };
  expect(await compared("omni.msi", "dipole")).toMatchObject([agrees, agrees]);
  expect(await compared("upright.csv", "omni.msi")).toMatchObject([agrees]);
});
