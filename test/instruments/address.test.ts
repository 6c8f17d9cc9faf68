import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../shared/errors.ts";
import { parseAddress } from "../../src-main/instruments/address.ts";
import { ANALYZER_DRIVERS } from "../../src-main/instruments/analyzers/list.ts";
import { TURNTABLE_DRIVERS } from "../../src-main/instruments/turntables/list.ts";

test.each([
  ["hp8722d:/dev/ttyUSB0?gpib=20", { kind: "serial", path: "/dev/ttyUSB0" }, 20],
  [" HP8722D:COM3 ", { kind: "serial", path: "COM3" }, 16],
  ["hp8722d://192.0.2.7", { kind: "tcp", host: "192.0.2.7", port: 1234 }, 16],
  ["hp8753://[::1]:5000?baud=9600&gpib=4", { kind: "tcp", host: "::1", port: 5000 }, 4],
])("reads %j", (text, endpoint, gpib) => {
  const address = parseAddress(text, ANALYZER_DRIVERS);
  expect([address.endpoint, address.options.number("gpib")]).toEqual([endpoint, gpib]);
});

test.each([
  ["COM4", /must begin with a driver \(virtual, gs232a/],
  ["rotctld:localhost:4533", /two slashes: rotctld:\/\/localhost:4533/],
  ["gs232a://localhost", /needs a host and a port number/],
  ["gs232a:COM4?bawd=9600", /no option "bawd". It has baud/],
  ["ets2090:COM4?gpib=8%0ASK 90", /gpib must be a whole number from 0 to 30/],
])("refuses %j", (text, reason) => {
  expect(() => parseAddress(text, TURNTABLE_DRIVERS)).toThrow(reason);
});

test("any text is either an address or refused in words", () => {
  const piece = fc.constantFrom(..."grbl virtual : // ? & = speed axis 1 x [ ] . \n".split(" "));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      try {
        return TURNTABLE_DRIVERS.includes(parseAddress(pieces.join(""), TURNTABLE_DRIVERS).driver);
      } catch (error) {
        return error instanceof UserError;
      }
    }),
  );
});
