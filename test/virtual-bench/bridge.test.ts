import { describe, expect, test } from "vitest";
import { busTerminal, terminal } from "./terminal.ts";

const IDENTITY = "HEWLETT PACKARD,8722D,0,7.74\n";

describe.each(["prologix", "ar488"])("%s", (bridge) => {
  test("reports a setting, and passes a reply on only when told to read", async () => {
    const { type, send } = await busTerminal(16, { bridge });
    expect(await type("++addr\r")).toBe("16\r\n");
    expect(await send("IDN?")).toBe("");
    expect(await send("++read eoi")).toBe(IDENTITY);
    expect(await send("++read eoi", 600)).toBe("");
  });

  test("adds the EOT byte, and under auto 1 makes the analyzer complain", async () => {
    const { type, send, ask } = await busTerminal(16, { bridge });
    await type("++auto 1\n++eot_enable 1\n++eot_char 42\n");
    expect(await send("IDN?")).toBe(`${IDENTITY}*`);
    await send("S21", 600);
    await type("++auto 0\n");
    expect(await ask("OUTPERRO")).toContain("NOTHING TO SAY");
  });

  test("an escaped line feed goes to the instrument, and an escaped ++ is no command", async () => {
    const { send, ask, type } = await busTerminal(16, { bridge });
    expect(Number(await ask("POIN 11\x1b\nSTAR 1E\x1b+8;STAR?"))).toBe(1e8);
    await send("\x1b+\x1b+addr 3");
    expect(await type("++addr\n")).toBe("16\r\n");
  });

  test("a poll of an empty address prints nothing, and host input waits for the timeout", async () => {
    const { type } = await busTerminal(3, { bridge });
    expect(await type("++spoll\n++addr\n", 490)).toBe("");
    expect(await type("", 20)).toBe("3\r\n");
  });
});

describe("a Prologix", () => {
  test("wears its EEPROM until told not to, and forgets the rest in a reset", async () => {
    const { bench, type } = await terminal("bridge");
    await type("++addr 7\n++savecfg 0\n++addr 9\n");
    expect(bench.bridge.eepromWrites).toBe(1);
    expect(await type("++rst\n++addr\n", 5100)).toBe("");
    expect(await type("++addr\n++savecfg\n")).toBe("7\r\n1\r\n");
  });

  test("takes no timeout above 3 s, reads to a chosen byte, and drops a bare +", async () => {
    const { type, ask } = await busTerminal();
    expect(await type("++read_tmo_ms 3001\n++read_tmo_ms\n")).toMatch(/\n500\r\n$/);
    expect(await type("IDN?\n++read 44\n")).toBe("HEWLETT PACKARD,");
    expect(await ask("ID+N?")).toBe(IDENTITY);
  });

  test("waits out a held bus and loses nothing", async () => {
    const { send, ask } = await busTerminal();
    await send("SWET 2;SING;LOGM;LOGM;LOGM;POIN 11", 4000);
    expect(Number(await ask("POIN?"))).toBe(11);
  });
});

describe("an AR488", () => {
  const ar488 = () => busTerminal(16, { bridge: "ar488" });

  test("is deaf for a second after its port opens, and may pose as a Prologix", async () => {
    const { type } = await terminal("bridge", { bridge: "ar488-as-prologix" });
    expect(await type("++ver\n", 1100)).toBe("");
    expect(await type("++ver\n")).toMatch(/^Prologix GPIB-USB/);
    expect(await type("++ver real\n")).toMatch(/^AR488 GPIB controller, ver. 0.53.04.*\r\n$/);
  });

  test("saves even when given 0, and has no address 0", async () => {
    const { bench, type } = await ar488();
    expect(await type("++savecfg 0\n++addr 0\n")).toBe("Invalid parameter\r\n");
    expect(bench.bridge.eepromWrites).toBe(1);
  });

  test("takes the number after ++read as an address, and a bare read lasts the timeout", async () => {
    const { type } = await ar488();
    expect(await type("IDN?\n++read 10\n", 600)).toBe("");
    expect(await type("++read\n++addr\n", 490)).toBe(IDENTITY);
    expect(await type("", 20)).toBe("16\r\n");
  });

  test("keeps only 64 bytes while it is busy", async () => {
    const { type } = await ar488();
    const heard = await type(`++read eoi\n${"++addr\n".repeat(20)}`, 600);
    expect(heard).toBe("16\r\n".repeat(Math.floor(64 / "++addr\n".length)));
  });

  test("ends each 128-byte piece with EOI, which splits a command", async () => {
    const { ask } = await ar488();
    expect(Number(await ask(`${";".repeat(121)}POIN 1601;POIN?`))).toBe(21);
  });

  test("drops the rest of a line when the analyzer holds the bus past the timeout", async () => {
    const { send, ask } = await ar488();
    await send("SWET 2;SING;LOGM;LOGM;LOGM;POIN 11", 4000);
    expect(Number(await ask("POIN?"))).toBe(201);
  });
});
