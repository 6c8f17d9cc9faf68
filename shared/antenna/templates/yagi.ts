import {
  horizonBeam,
  takeConductivity,
  takeFrequency,
  takeGap,
  takeLength,
  type Take,
  type Template,
} from "./template.ts";

const MAX_ELEMENTS = 40;
const LENGTH_RANGE = [0.8, 1.2] as const;

interface Rod {
  label: string;
  lengthM: number;
  xM: number;
}

function takeDirectors(take: Take, count: number, wavelengthM: number): Rod[] {
  const commonM = takeLength(
    take,
    ["director", "Director length", "Of every director whose own length has not been set."],
    0.428 * wavelengthM,
    LENGTH_RANGE,
  );
  const stepM = takeLength(
    take,
    ["spacing", "Director spacing", "Of every director whose own spacing has not been set."],
    0.2 * wavelengthM,
    [0.4, 2],
  );
  let xM = 0;
  return Array.from({ length: count }, (_, index) => {
    const number = index + 1;
    const lengthM = takeLength(
      take,
      [`director${number}`, `Director ${number} length`, "From tip to tip."],
      commonM,
      LENGTH_RANGE,
    );
    xM += takeLength(
      take,
      [`spacing${number}`, `Director ${number} spacing`, "From the element behind it."],
      stepM,
      [0.4, 2],
    );
    return { label: `director ${number}`, lengthM, xM };
  });
}

export const yagi: Template = {
  title: "Yagi",
  description: "A reflector, a driven element and directors, each along y, looking toward +x.",
  dormant: /^(director|spacing)[1-9]\d?$/,
  design(take) {
    const { designHz, wavelengthM } = takeFrequency(take);
    const count = take({
      name: "elements",
      label: "Elements",
      description: "With the reflector and the driven element.",
      unit: "",
      initial: 3,
      usual: [2, 15],
      limits: [2, MAX_ELEMENTS],
      integer: true,
    });
    const rodLength = (name: string, label: string, wavelengths: number): number =>
      takeLength(take, [name, label, "From tip to tip."], wavelengths * wavelengthM, LENGTH_RANGE);
    const reflectorM = rodLength("reflector", "Reflector length", 0.482);
    const behindM = takeLength(
      take,
      ["reflectorSpacing", "Reflector spacing", "Behind the driven element."],
      0.2 * wavelengthM,
    );
    const driven: Rod = {
      label: "driven element",
      lengthM: rodLength("driven", "Driven length", 0.45),
      xM: 0,
    };
    const rods = [
      driven,
      { label: "reflector", lengthM: reflectorM, xM: -behindM },
      ...takeDirectors(take, count - 2, wavelengthM),
    ];
    const diameterM = takeLength(
      take,
      ["diameter", "Element diameter", "The outside diameter of every element."],
      0.0085 * wavelengthM,
      [0.1, 2],
    );
    const gapM = takeGap(take, 0.02 * wavelengthM);
    return {
      designHz,
      beam: horizonBeam(0, "horizontal"),
      siemensPerM: takeConductivity(take),
      draw(mesher) {
        for (const rod of rods) {
          mesher.element({
            ...rod,
            radiusM: diameterM / 2,
            feed: rod === driven ? { gapM } : undefined,
            at: (distanceM) => [rod.xM, distanceM, 0],
          });
        }
      },
    };
  },
};
