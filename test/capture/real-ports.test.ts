// The built commands on real ports: serialport on pseudo-terminals, and Hamlib's own rotctld.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SerialPort } from "serialport";
import { expect, onTestFinished, test, vi } from "vitest";
import { startCli } from "../support/cli.ts";
import { describeWith } from "../support/outside.ts";
import { scratchFolder } from "../support/scratch.ts";

const until = (check) => vi.waitUntil(check, { timeout: 120_000, interval: 20 });

function startProgram(name, args) {
  const child = spawn(name, args, { stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
}

function lab() {
  const cwd = scratchFolder();
  const options = { cwd, env: { BORESIGHT_HOME: path.join(cwd, "home") } };
  const start = (line) => startCli(line.split(" "), options);
  const read = (file) => readFileSync(path.join(cwd, file), "utf8");
  return {
    start,
    read,
    run: (line) => start(line).ended,
    /** A serial port that leads to an address of the served bench, or to nothing. */
    async serialPort(name, address = "") {
      const port = path.join(cwd, name);
      const host = /\/\/([^?]+)/.exec(address)?.[1];
      startProgram("socat", [`pty,rawer,link=${port}`, host ? `tcp:${host},nodelay` : "pty,rawer"]);
      await until(() => existsSync(port));
      return port;
    },
    async servedBench() {
      return JSON.parse((await start("bench --json").waitFor(/^\{[^]*^\}/m))[0]);
    },
    journal() {
      const folder = path.join(cwd, "p", "scans");
      const file = existsSync(folder) && readdirSync(folder).find((name) => name.endsWith("l"));
      return file ? read(`p/scans/${file}`).split("\n").slice(0, -1) : [];
    },
  };
}

const rowsOf = (csv) =>
  csv
    .split(/\r?\n/)
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(",").map(Number));

describeWith(["socat"], "through serial ports", () => {
  test("a sweep, and a scan that is killed and resumed past its stale lock", async () => {
    const { start, run, read, serialPort, servedBench, journal } = lab();
    const served = await servedBench();
    const analyzer = `--analyzer hp8722d:${await serialPort("vna", served.analyzer)}`;
    const table = `--turntable gs232a:${await serialPort("table", served.turntables.gs232a)}`;

    const sweep = await run(`sweep ${analyzer} --freq 440MHz:500MHz:51 --out s11.s1p`);
    expect(sweep).toMatchObject({ code: 0, stdout: expect.stringContaining("Virtual bench") });
    expect(read("s11.s1p").match(/^\d/gm)).toHaveLength(51);

    const scan = `pattern ${analyzer} ${table} --freq 470MHz --angles 0:20:5 --settle 0s --project p --out cut.csv`;
    const killed = start(scan);
    await until(() => journal().length >= 2 || killed.child.exitCode !== null);
    killed.child.kill("SIGKILL");
    await killed.ended;
    const kept = journal();
    expect(read("p/boresight.lock")).toContain(String(killed.child.pid));

    const resumed = await run(`${scan} --resume --json`);
    expect(JSON.parse(resumed.stdout).measured).toBe(Math.max(5 - kept.length, 0));
    expect(journal().slice(0, kept.length)).toEqual(kept);
    expect(rowsOf(read("cut.csv")).map(([, angleDeg]) => angleDeg)).toEqual([0, 5, 10, 15, 20]);
  });

  test("a missing, a busy and a silent port each get their cause and the next step", async () => {
    const { run, serialPort } = lab();
    const [busy, silent] = [await serialPort("busy"), await serialPort("silent")];
    const holder = new SerialPort({ path: busy, baudRate: 9600 });
    await once(holder, "open");
    onTestFinished(() => new Promise((resolve) => holder.close(resolve)));
    const failures = await Promise.all(
      [`${busy}-not`, busy, silent].map((port) =>
        run(`sweep --analyzer hp8722d:${port} --freq 470MHz`),
      ),
    );
    expect(failures).toEqual(
      [
        /^Error: .* no such port\. Check the cable.*\n$/,
        /^Error: .* it is busy\. Close the other program.*\n$/,
        /^Error: .* did not answer \+\+ver\. Check that this is the GPIB bridge's port.*\n$/,
      ].map((message) => ({ code: 1, stdout: "", stderr: expect.stringMatching(message) })),
    );
  });
});

async function startRotctld() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  startProgram("rotctld", ["-m", "1", "-T", "127.0.0.1", "-t", String(port)]);
  const azimuthDeg = async () => {
    const socket = connect(port, "127.0.0.1");
    socket.end("p\n");
    return parseFloat(String(await once(socket, "data")));
  };
  await vi.waitFor(azimuthDeg, { timeout: 60_000 });
  return { address: `rotctld://127.0.0.1:${port}`, azimuthDeg };
}

describeWith(["hamlib"], "with Hamlib's rotctld", () => {
  const scanOn = ({ address }, angles) =>
    `pattern --analyzer virtual --turntable ${address} --freq 470MHz --angles ${angles} --project p`;

  test("a scan turns its dummy rotator, and the virtual antenna with it", async () => {
    const { run, read } = lab();
    const rotator = await startRotctld();
    const { code } = await run(`${scanOn(rotator, "0:12:6")} --no-drift-check --out cut.csv`);
    const rows = rowsOf(read("cut.csv"));
    expect([code, await rotator.azimuthDeg()]).toEqual([0, 12]);
    expect(rows.map(([, angleDeg]) => angleDeg)).toEqual([0, 6, 12]);
    expect(Math.abs(rows[2][2] - rows[0][2])).toBeGreaterThan(0.3);
  });

  test("Ctrl-C halts it on the way, and says how to go on", async () => {
    const rotator = await startRotctld();
    const scan = lab().start(scanOn(rotator, "0:350:350"));
    await until(async () => (await rotator.azimuthDeg()) > 2);
    scan.child.kill("SIGINT");
    expect(await scan.ended).toMatchObject({
      code: 130,
      stderr: expect.stringMatching(/1 of 2 angles are kept.*--resume/),
    });
    const haltedDeg = await rotator.azimuthDeg();
    await sleep(300);
    expect([await rotator.azimuthDeg(), haltedDeg < 350]).toEqual([haltedDeg, true]);
  });
});
