import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runCli, runCliJson, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

function inScratch() {
  const cwd = scratchFolder();
  return { cwd, env: { BORESIGHT_HOME: path.join(cwd, ".home") } };
}

async function startBench(place, flags = [], input = "") {
  const bench = startCli(["bench", "--json", ...flags], { ...place, input });
  return { ...bench, served: JSON.parse((await bench.waitFor(/^{.*^}/ms))[0]) };
}

const portOf = (address) => /\/\/([^?]*)/.exec(address)[1];

test("bench serves on loopback, as its operator cables it, and its data says that it is virtual", async () => {
  const place = inScratch();
  const { served, waitFor, child, ended } = await startBench(
    place,
    ["--operator"],
    "port1=cat\nport1=load\n",
  );
  for (const address of [served.analyzer, ...Object.values(served.turntables)])
    expect(address).toMatch(/^\w+:\/\/127\.0\.0\.1:\d+/);
  await waitFor(/Warning: .*port1/, "stderr");
  await waitFor(/port1=load mounted=test/, "stderr");

  await runCliJson(
    ["sweep", "--analyzer", served.analyzer, "--freq", "1G:2G:3", "--out", "s.s1p"],
    place,
  );
  expect(readFileSync(path.join(place.cwd, "s.s1p"), "utf8")).toMatch(/virtual.bench/i);
  expect((await runCliJson(["inspect", "s.s1p"], place)).minS11Db).toBeCloseTo(-48, 0);

  const second = await runCli(["bench", "--port", portOf(served.analyzer).split(":")[1]], place);
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("another program has it"),
  });
  child.kill("SIGINT");
  expect((await ended).code).toBe(process.platform === "win32" ? null : 0);
});

test("check finds the served instruments, tries them and saves a transcript", async () => {
  const place = inScratch();
  const { served } = await startBench(place);
  const ports = [served.analyzer, served.turntable].map(portOf);
  const result = await runCliJson(
    ["check", "--turntable", served.turntable, "--find", ...ports],
    place,
  );
  expect(result.ok).toBe(true);
  expect(result.found.map(({ address }) => address)).toEqual([
    `${served.analyzer}?gpib=16`,
    served.turntables.ets2090,
    served.turntable,
  ]);
  const transcript = readFileSync(path.join(place.cwd, result.transcript), "utf8");
  expect(transcript).toMatch(/Found HP 8722D.*ok turntable.*> \+\+ver\\n.*HEWLETT PACKARD/s);
  expect(transcript).not.toContain("SK ");
});

test("a check that fails names the cause, exits with 1, and still saves its transcript", async () => {
  const place = inScratch();
  const { code, stdout, stderr } = await runCli(
    [
      "check",
      "--analyzer",
      `hp8722d:${path.join(place.cwd, "no-port")}`,
      "--turntable",
      "gs999:COM4",
    ],
    place,
  );
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /FAILED +analyzer +Open the port.*no-port.*\nFAILED +turntable +Read the address/,
  );
  expect(stderr).toMatch(/Error: The analyzer failed its check/);
  expect(readdirSync(place.cwd)).toContainEqual(expect.stringMatching(/^boresight-check-.*\.txt$/));
});

test("a scan on the virtual bench that is killed is resumed by a new process, to the same numbers", async () => {
  const place = inScratch();
  const scan = (name) =>
    `pattern --analyzer virtual --turntable virtual?settle=0 --freq 2.4GHz --angles 0:110:10 --project ${name} --out ${name}.csv`.split(
      " ",
    );
  const rowsOf = (name) =>
    readFileSync(path.join(place.cwd, `${name}.csv`), "utf8")
      .split("\n")
      .filter((line) => /^\d/.test(line));
  const killed = startCli(scan("cut"), place);
  const journalled = () =>
    readdirSync(path.join(place.cwd, "cut"), { recursive: true })
      .filter((name) => name.endsWith(".jsonl"))
      .some(
        (name) => readFileSync(path.join(place.cwd, "cut", name), "utf8").split("\n").length > 3,
      );
  await expect.poll(journalled, { timeout: 120_000 }).toBe(true);
  killed.child.kill("SIGKILL");
  await killed.ended;
  await Promise.all([
    runCliJson([...scan("cut"), "--resume"], place),
    runCliJson(scan("whole"), place),
  ]);
  expect(rowsOf("cut")).toHaveLength(12);
  expect(rowsOf("cut")).toEqual(rowsOf("whole"));
});
