import { expect, test } from "vitest";
import { describeModel } from "../../shared/antenna/describe.ts";
import type { Model } from "../../shared/antenna/model.ts";
import { deck, figures, template, WAVELENGTH_M } from "./support.ts";

const cosine = (model: Model): Model => ({ ...model, method: "cosine" });
const WIRE = "GW 1 11 0 0 -0.24 0 0 0.24 0.001";

test("Balanis's 15-element Yagi, which he solves the same way, has his 14.64 dBi, 26.98° and 27.96°", () => {
  const sizes = {
    reflector: 0.5,
    driven: 0.47,
    director: 0.406,
    reflectorSpacing: 0.25,
    spacing: 0.34,
    diameter: 0.006,
  };
  const values = Object.fromEntries(
    Object.entries(sizes).map(([name, size]) => [name, size * WAVELENGTH_M]),
  );
  const result = figures(cosine(template("yagi", { ...values, elements: 15 })));
  expect(Math.abs(result.gainDbi - 14.64)).toBeLessThan(0.2);
  expect(result.beamwidthEDeg).toBeCloseTo(26.98, 0);
  expect(result.beamwidthHDeg).toBeCloseTo(27.96, 0);
});

test("the curved dipole becomes a wire with a reflector, as a separate implementation solved it", () => {
  expect(figures(cosine(template("curved-dipole")))).toMatchObject({
    gainDbi: expect.closeTo(6.33, 1),
    beamwidthEDeg: expect.closeTo(68, 0),
    beamwidthHDeg: expect.closeTo(137, 0),
    frontToBackDb: expect.closeTo(10.3, 1),
  });
});

test("the direction in which a wire is drawn changes nothing", () => {
  const pair = (second: string) => figures(cosine(deck([WIRE, second])), 3e8);
  const [up, down] = [
    pair("GW 2 11 0.2 0 -0.25 0.2 0 0.25 0.001"),
    pair("GW 2 11 0.2 0 0.25 0.2 0 -0.25 0.001"),
  ];
  expect(down.gainDbi).toBeCloseTo(up.gainDbi, 9);
  expect(down.impedanceOhm.im).toBeCloseTo(up.impedanceOhm.im, 6);
});

test.each([
  [template("loop"), /loop is bent/],
  [template("monopole"), /over ground/],
  [template("dipole", { conductivity: 58e6 }), /loads, losses or lines/],
  [deck([WIRE], ["EX 0 1 3 0 1 0"]), /off its centre/],
  [deck([WIRE, "GW 2 11 0.2 0 0 0.2 0 0.5 0.001"]), /not level/],
])("a model that it does not fit is refused with the reason (%#)", (model, reason) => {
  expect(describeModel(model).methods).toEqual(["full-wave"]);
  expect(() => figures(cosine(model))).toThrow(reason);
});
