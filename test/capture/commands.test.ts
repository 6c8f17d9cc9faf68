// The built commands, on the virtual bench in their own process.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { BIN, runCli, runCliJson } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

function inFolder() {
  const cwd = scratchFolder();
  const options = { cwd, env: { BORESIGHT_HOME: path.join(cwd, "home") } };
  return {
    run: (line) => runCli(line.split(" "), options),
    json: (line) => runCliJson(line.split(" "), options),
    /** The system cuts a write short at that many blocks, as it does on a full disk. */
    runWithFileLimit: (line, blocks) =>
      spawnSync(
        "sh",
        ["-c", `ulimit -f ${blocks}; exec "$0" "$1" ${line}`, process.execPath, BIN],
        {
          cwd,
          env: { ...process.env, ...options.env },
          encoding: "utf8",
        },
      ),
    read: (file) => readFileSync(path.join(cwd, file), "utf8"),
    write: (file, bytes) => writeFileSync(path.join(cwd, file), bytes),
  };
}

const BENCH = "--analyzer virtual --freq 460MHz:480MHz:3";

test("a log that crosses a limit exits with 2, and keeps its figures", async () => {
  const { run, read } = inFolder();
  const log = await run(`sweep ${BENCH} --every 0.1s --count 2 --limit 470MHz:-60dB --out log.csv`);
  expect(log).toMatchObject({ code: 2, stdout: expect.stringMatching(/Virtual bench.*FAIL/) });
  expect(read("log.csv").match(/,fail,/g)).toHaveLength(2);
});

test("a kit file is read as Windows saves it, and a slip in one is named", async () => {
  const { run, json, write } = inFolder();
  const calibrate = `calibrate ${BENCH} --project p --kit kit.json`;
  write("kit.json", '{\r\n"name": "Ours",\r\n"open": { "delayS": 29 } }');
  expect((await run(calibrate)).stderr).toMatch(/kit\.json: open\.delayS: give it in seconds/);
  write("kit.json", Buffer.from('\uFEFF{ "name": "Größe N" }\r\n', "utf16le"));
  expect(await json(calibrate)).toMatchObject({ kit: "Größe N", kind: "one-port" });
});

test("a measured gain puts a pattern in dBi", async () => {
  const { json, read } = inFolder();
  const { antennas } = await json(`gain ${BENCH} --method two-antenna --project p --out gain.csv`);
  const { cuts } = await json(
    `pattern ${BENCH} --turntable virtual --angles 0:20:10 --project p --gain gain.csv --out cut.csv`,
  );
  expect(cuts).toMatchObject([{ angles: 3, peakDb: expect.closeTo(antennas[0].gainDbi[1], 3) }]);
  expect(read("cut.csv")).toMatch(/^#.*virtual.bench[^]*^frequency_hz,angle_deg,level_db/im);
});

test.skipIf(process.platform === "win32")(
  "a scan whose disk refuses a write is resumed",
  async () => {
    const { json, runWithFileLimit } = inFolder();
    const scan =
      "pattern --analyzer virtual --turntable virtual --freq 460MHz:480MHz:21 --angles 0:95:5 --settle 0s --project p";
    const { status, stderr } = runWithFileLimit(scan, 12);
    const [, kept] = /^Error: Cannot write .*jsonl.* (\d+) of 20 angles are kept/m.exec(stderr);
    expect([status, Number(kept) > 0]).toEqual([1, true]);
    expect(await json(`${scan} --resume`)).toMatchObject({
      measured: 20 - kept,
      cuts: [{ angles: 20 }],
    });
  },
);
