import { expect, test } from "vitest";
import { judgeLimits, parseLimitLine } from "../../shared/rf/limit-lines.ts";

const judge = (...lines) => judgeLimits(lines, [400e6, 450e6, 500e6], [-2, -22, -4]);

test("reads a band or one frequency", () => {
  expect(parseLimitLine("460:480MHz:-10dB")).toEqual({
    kind: "max",
    startHz: 460e6,
    stopHz: 480e6,
    levelDb: -10,
  });
  expect(parseLimitLine("470M:-3", "min")).toEqual({
    kind: "min",
    startHz: 470e6,
    stopHz: 470e6,
    levelDb: -3,
  });
  expect(() => parseLimitLine("-10dB")).toThrow(/460MHz:480MHz:-10dB/);
});

test("reports the worst point of all lines", () => {
  expect(judge()).toBeNull();
  expect(judge(parseLimitLine("450M:-20"))).toEqual({ passed: true, marginDb: 2, worstHz: 450e6 });
  expect(judge(parseLimitLine("450M:-20"), parseLimitLine("400M:500M:-15", "min"))).toEqual({
    passed: false,
    marginDb: -7,
    worstHz: 450e6,
  });
});

test("a line between two points is still tested", () => {
  expect(judge(parseLimitLine("410M:420M:-10"))).toEqual({
    passed: false,
    marginDb: -4,
    worstHz: 410e6,
  });
});

test("a line outside the sweep cannot pass", () => {
  expect(() => judge(parseLimitLine("490M:510M:0"))).toThrow(/outside the sweep/);
});
