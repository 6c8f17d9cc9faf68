import { expect, test } from "vitest";
import { Bridge } from "../../src-main/instruments/gpib/bridge.ts";
import { AR488, BRIDGE_SET_UP, BRIDGE_SETTINGS, transcript } from "./transcript.ts";

const PROLOGIX = "Prologix GPIB-USB Controller version 6.107\r\n";

async function connected(exchanges) {
  const { channel, remaining } = transcript(exchanges);
  const bridge = new Bridge(channel);
  await bridge.connect();
  return { bridge, remaining };
}

test("a Prologix is told to spare its EEPROM before any setting, and leaves device mode", async () => {
  const { remaining } = await connected([
    ["++ver\n", PROLOGIX],
    ["++ver real\n", "Unrecognized command\r\n"],
    ["++mode\n", "0\r\n"],
    ["++savecfg 0\n++mode\n", "0\r\n"],
    ["++mode 1\n++mode\n", "1\r\n"],
    ...BRIDGE_SETTINGS,
  ]);
  expect(remaining).toEqual([]);
});

test("an AR488 that poses as a Prologix never gets ++savecfg, which would save", async () => {
  const { bridge, remaining } = await connected([
    ["++ver\n", PROLOGIX],
    ["++ver real\n", AR488],
    ["++mode\n", "1\r\n"],
    ...BRIDGE_SET_UP.slice(1),
  ]);
  expect([bridge.version, remaining]).toEqual([AR488.trim(), []]);
});

test("an Arduino that is deaf after opening is greeted until it answers", async () => {
  const { remaining } = await connected([["++ver\n"], ["++ver\n", "\0\xff"], ...BRIDGE_SET_UP]);
  expect(remaining).toEqual([]);
});

test("the rest of a reply that an earlier program left unread is read past", async () => {
  const { bridge } = await connected([
    ["++ver\n", "#A\x06\x48\n1\n\xbf\x80", AR488],
    ...BRIDGE_SET_UP.slice(1),
  ]);
  expect(bridge.version).toBe(AR488.trim());
});

test("a port with no bridge on it is given up within seconds", async () => {
  const { channel, clock } = transcript(Array(12).fill(["++ver\n"]));
  await expect(new Bridge(channel).connect()).rejects.toThrow(/did not answer \+\+ver\. Check/);
  expect(clock.nowMs()).toBeLessThan(7000);
});

test("CR, LF, ESC and + are escaped on their way to the instrument", async () => {
  const { bridge, remaining } = await connected([
    ...BRIDGE_SET_UP,
    ["++addr 16\n1E\x1b+9\x1b\r\x1b\n\x1b\x1b\n"],
  ]);
  await bridge.send(16, "1E+9\r\n\x1b");
  expect(remaining).toEqual([]);
});

test("waits for the bridge before a burst could overflow an AR488's 64 bytes", async () => {
  const { bridge, remaining } = await connected([
    ...BRIDGE_SET_UP,
    ["++addr 16\nSTAR 400000000;\n++addr 16\nSTOP 540000000;\n"],
    ["++addr\n", "16\r\n"],
    ["++addr 16\nPOIN 201;\n"],
  ]);
  for (const line of ["STAR 400000000;", "STOP 540000000;", "POIN 201;"])
    await bridge.send(16, line);
  expect(remaining).toEqual([]);
});
