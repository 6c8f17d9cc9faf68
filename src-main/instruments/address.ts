import type { DriverInfo, DriverOption } from "../../shared/api/probe.ts";
import { UserError } from "../../shared/errors.ts";
import type { Endpoint } from "./links/link.ts";

/** The options of an address, checked, with defaults filled in. */
export class Options {
  constructor(private readonly values: ReadonlyMap<string, string>) {}

  /** These options, and those of `others` that they lack. */
  over(others: Options): Options {
    return new Options(new Map([...others.values, ...this.values]));
  }

  text(name: string): string | undefined {
    return this.values.get(name);
  }

  /** For an option that has no default. */
  optional(name: string): number | undefined {
    return this.values.has(name) ? Number(this.values.get(name)) : undefined;
  }

  number(name: string): number {
    const value = this.optional(name);
    if (value === undefined) throw new Error(`The option ${name} has no default.`);
    return value;
  }
}

export interface Address<Driver> {
  driver: Driver;
  /** Null for a driver that needs no port. */
  endpoint: Endpoint | null;
  options: Options;
}

const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::(\d+))?\/?$/i;
const ROLE_NAMES = { analyzer: "an analyzer", turntable: "a turntable" };

/** `HOST:PORT` as an endpoint, or null if it is not one. */
export function parseHostAndPort(text: string, defaultPort: number | null): Endpoint | null {
  const [, ipv6, name, digits] = HOST_AND_PORT.exec(text) ?? [];
  const host = ipv6 ?? name;
  const port = digits === undefined ? defaultPort : Number(digits);
  return host && port && port <= 65_535 ? { kind: "tcp", host, port } : null;
}

function parseEndpoint(
  place: string,
  driver: DriverInfo,
  refuse: (reason: string) => never,
): Endpoint | null {
  if (driver.links.length === 0)
    return place === "" ? null : refuse(`${driver.name} takes no port.`);
  if (place.startsWith("//")) {
    return (
      parseHostAndPort(place.slice(2), driver.tcpPort) ??
      refuse(
        `it needs a host and a port number, like ${driver.name}://192.0.2.7:${driver.tcpPort ?? 4001}.`,
      )
    );
  }
  if (!place.startsWith("/") && /^[\w.-]+:\d+$/.test(place))
    refuse(`a network address has two slashes: ${driver.name}://${place}.`);
  if (place === "" || !driver.links.includes("serial")) refuse(`type it like ${driver.example}.`);
  return { kind: "serial", path: place };
}

function whatItTakes({ choices, whole, min, max }: DriverOption): string {
  if (choices) return choices.join(" or ");
  const range = min === undefined ? "" : ` from ${min} to ${max}`;
  return `a ${whole ? "whole " : ""}number${range}`;
}

function fits(
  { choices, whole, min = -Infinity, max = Infinity }: DriverOption,
  value: string,
): boolean {
  if (choices) return choices.includes(value);
  const form = whole ? /^[+-]?\d+$/ : /^[+-]?(\d+\.?\d*|\.\d+)$/;
  return form.test(value) && Number(value) >= min && Number(value) <= max;
}

function parseOptions(
  query: string,
  driver: DriverInfo,
  refuse: (reason: string) => never,
): Options {
  const values = new Map<string, string>();
  for (const pair of query
    .toLowerCase()
    .split("&")
    .filter((part) => part.trim() !== "")) {
    const [name = "", ...rest] = pair.split("=").map((part) => part.trim());
    const value = rest.join("=");
    const option =
      driver.options.find((candidate) => candidate.name === name) ??
      refuse(
        `${driver.name} has no option "${name}". It has ${driver.options.map((known) => known.name).join(", ")}.`,
      );
    if (values.has(name)) refuse(`${name} is given twice.`);
    if (!fits(option, value)) refuse(`${name} must be ${whatItTakes(option)}.`);
    values.set(name, value);
  }
  return new Options(values).over(defaultOptions(driver));
}

export function defaultOptions({ options }: DriverInfo): Options {
  return new Options(
    new Map(
      options.flatMap((option) => (option.default === null ? [] : [[option.name, option.default]])),
    ),
  );
}

/** Reads `DRIVER:SERIALPORT`, `DRIVER://HOST:PORT` or `DRIVER`, with options after `?`. */
export function parseAddress<Driver extends DriverInfo & { aliases?: string[] }>(
  text: string,
  drivers: readonly Driver[],
): Address<Driver> {
  const refuse = (reason: string): never => {
    throw new UserError(`"${text}" is not ${ROLE_NAMES[drivers[0]!.role]}'s address: ${reason}`);
  };
  const [, typedName = "", place = "", query = ""] = /^([^:?]*):?([^?]*)\??(.*)$/s.exec(
    text.trim(),
  )!;
  const name = typedName.trim().toLowerCase();
  const driver =
    drivers.find((candidate) => candidate.name === name || candidate.aliases?.includes(name)) ??
    refuse(
      `it must begin with a driver (${drivers.map((known) => known.name).join(", ")}), like ${drivers.find(({ links }) => links.length > 0)!.example}.`,
    );
  return {
    driver,
    endpoint: parseEndpoint(place.trim(), driver, refuse),
    options: parseOptions(query, driver, refuse),
  };
}
