import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { DiskStorage } from "../../src-main/project/disk-storage.ts";
import { Project } from "../../src-main/project/project.ts";
import { scratchFolder } from "../support/scratch.ts";
import { echoSweep, oneCut } from "../support/traces.ts";

async function open(folder: string) {
  const damage: string[] = [];
  const project = await Project.open(await DiskStorage.open(folder), {
    onChange: () => {},
    onDamage: (message) => damage.push(message),
  });
  onTestFinished(() => project.close());
  return Object.assign(project, { damage });
}

async function entriesOf(journal) {
  const entries = [];
  for await (const entry of journal.entries()) entries.push(entry);
  return entries;
}

test("a trace comes back to the last bit, with what the user made of it", async () => {
  const folder = scratchFolder();
  const raw = {
    ...echoSweep([[0.3, 1.234e-9]]),
    provenance: { origin: "measured", source: "[\n 1, 2 ]", notes: "wet day" },
  };
  const first = await open(folder);
  const id = await first.traces.add(raw);
  const rawBytes = readFileSync(path.join(folder, "raw", `${id}.json`));
  await Promise.all([
    first.traces.update(id, { name: "Feed A" }),
    first.traces.update(id, { visible: false }),
  ]);
  await first.close();

  const second = await open(folder);
  expect(second.traces.list()).toMatchObject([
    { id, name: "Feed A", visible: false, notes: "wet day" },
  ]);
  expect(await second.traces.raw(id)).toEqual({ ...raw, name: "Feed A" });
  expect(readFileSync(path.join(folder, "raw", `${id}.json`))).toEqual(rawBytes);
});

test("any name gives a file of its own inside the folder", async () => {
  const folder = path.join(scratchFolder(), "project");
  const project = await open(folder);
  await Promise.all(
    ["../x", "../x", "CON", "天线"].map((name) =>
      project.traces.add({ ...oneCut([0], [0]), name }),
    ),
  );
  expect(
    readdirSync(path.join(folder, "raw"))
      .map((file) => file.slice(4))
      .sort(),
  ).toEqual(["-con.json", "-x.json", "-x.json", ".json"]);
  expect(readdirSync(path.dirname(folder))).toEqual(["project"]);
});

test("a damaged or missing entry is reported, and its data is still listed", async () => {
  const folder = scratchFolder();
  const first = await open(folder);
  const ids = [await first.traces.add(oneCut([0], [1])), await first.traces.add(oneCut([0], [2]))];
  await first.close();
  writeFileSync(path.join(folder, "traces", `${ids[0]}.json`), '{\n"name": "a" "b"');
  rmSync(path.join(folder, "traces", `${ids[1]}.json`));

  const second = await open(folder);
  expect(second.traces.list().map(({ id }) => id)).toEqual(ids);
  expect(second.damage).toEqual([
    expect.stringContaining(`${ids[0]}.json, line 2: this is not valid JSON`),
  ]);
});

test("a deleted trace keeps its data", async () => {
  const project = await open(scratchFolder());
  const id = await project.traces.add(oneCut([0], [1]));
  await project.traces.update(id, { deleted: true });
  expect(project.traces.list()).toEqual([]);
  expect((await project.traces.raw(id)).cuts[0].levelsDb).toEqual([1]);
});

test("a journal drops a line that a crash cut short, and goes on", async () => {
  const folder = scratchFolder();
  const journal = (await open(folder)).journal("scans", "a", z.object({ angle: z.number() }));
  await journal.append({ angle: 0 });
  appendFileSync(path.join(folder, "scans", "a.jsonl"), `{"angle": 5${"0".repeat(10_000)}`);
  expect(await entriesOf(journal)).toEqual([{ angle: 0 }]);
  await journal.append({ angle: 5 });
  expect(await entriesOf(journal)).toEqual([{ angle: 0 }, { angle: 5 }]);
  appendFileSync(path.join(folder, "scans", "a.jsonl"), '{"angle": "x"}\n');
  await expect(entriesOf(journal)).rejects.toThrow("a.jsonl, line 3: angle");
});

test("a project of a later format is refused and left as it is", async () => {
  const folder = scratchFolder();
  writeFileSync(path.join(folder, "boresight.json"), '{"formatVersion": 99}');
  await expect(open(folder)).rejects.toThrow("Update Boresight");
  expect(readdirSync(folder)).toEqual(["boresight.json"]);
});

test("a second writer is refused, but not by a lock that came with a copy", async () => {
  const folder = scratchFolder();
  await open(folder);
  await expect(open(folder)).rejects.toThrow(`open in another Boresight (process ${process.pid}`);
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  await expect(open(copy)).resolves.toBeInstanceOf(Project);
});

test.each([
  ["whose process is gone", (lock) => JSON.stringify({ ...lock, pid: 2 ** 22 + 1 })],
  ["that was never filled in", () => ""],
])("a lock %s does not block", async (_, forge) => {
  const folder = scratchFolder();
  const file = path.join(folder, "boresight.lock");
  const first = await open(folder);
  const lock = JSON.parse(readFileSync(file, "utf8"));
  await first.close();
  writeFileSync(file, forge(lock));
  await expect(open(folder)).resolves.toBeInstanceOf(Project);
});
