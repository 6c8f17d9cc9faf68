import type { DriverOption } from "../../shared/api/probe.ts";

export function numberOption(
  name: string,
  description: string,
  defaultValue: number | null,
  [min, max]: [number, number],
  whole = false,
): DriverOption {
  return {
    name,
    description,
    default: defaultValue === null ? null : `${defaultValue}`,
    min,
    max,
    whole,
  };
}

export function choiceOption(
  name: string,
  description: string,
  defaultValue: string | null,
  choices: string[],
): DriverOption {
  return { name, description, default: defaultValue, choices };
}

export const baudOption = (baud: number): DriverOption =>
  numberOption("baud", "Speed of the serial port", baud, [150, 4_000_000], true);

export const gpibOption = (address: number | null, description = "GPIB address"): DriverOption =>
  numberOption("gpib", description, address, [0, 30], true);
