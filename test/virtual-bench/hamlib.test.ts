import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { REAL_CLOCK } from "../../src-main/instruments/clock.ts";
import { serveBench } from "../../src-main/virtual-bench/serve.ts";
import { describeWith, findProgram } from "../support/outside.ts";
import { testBench } from "../support/virtual-bench.ts";

describeWith(["hamlib"], "Hamlib's rotctl", () => {
  async function served(table: string) {
    const bench = await testBench({ clock: REAL_CLOCK, degPerS: 1e6 });
    const { addresses, close } = await serveBench(bench);
    onTestFinished(close);
    const place = /\/\/([^?]*)/.exec(addresses.turntables[table])[1];
    const rotctl = async (model: number, commands: string) => {
      const args = ["-m", `${model}`, "-r", place, ...commands.split(" ")];
      return (await promisify(execFile)(findProgram("rotctl"), args)).stdout;
    };
    return { bench, rotctl };
  }

  test.each([
    [601, "gs232a", 124],
    [603, "gs232b", 124],
    [2, "rotctld", 123.6],
  ])("model %d turns and reads the %s emulator", async (model, table, angleDeg) => {
    const { bench, rotctl } = await served(table);
    await rotctl(model, "P 123.6 0");
    await expect.poll(() => bench.tableAngleDeg, { timeout: 60_000 }).toBeCloseTo(angleDeg, 4);
    expect(await rotctl(model, "p")).toBe(`${angleDeg.toFixed(2)}\n0.00\n`);
    await rotctl(model, "M 16 50");
    await expect.poll(() => bench.tableAngleDeg, { timeout: 60_000 }).toBe(450);

    bench.inject({ kind: "stall", on: "turntable", durationS: Infinity });
    await rotctl(model, "P 10 0");
    await expect.poll(() => bench.rotor.direction, { timeout: 60_000 }).toBe(-1);
    await rotctl(model, "S");
    await expect.poll(() => bench.rotor.direction, { timeout: 60_000 }).toBe(0);
  });

  test("model 601 rejects the other's format", async () => {
    const { rotctl } = await served("gs232b");
    expect(await rotctl(601, "p").catch((error) => error.stdout + error.stderr)).toMatch(
      /error|rejected/i,
    );
  });
});
