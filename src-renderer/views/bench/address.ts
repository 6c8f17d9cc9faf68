/** An instrument's address, taken apart for the form. The port may still be empty. */
export interface AddressParts {
  driver: string;
  link: "serial" | "tcp" | "none";
  port: string;
  options: Record<string, string>;
}

export function splitAddress(address: string): AddressParts {
  const [, driver = "", separator, port = "", query = ""] =
    /^([^:?]*)(:\/\/|:)?([^?]*)\??(.*)$/s.exec(address) ?? [];
  const link = separator === undefined ? "none" : separator === ":" ? "serial" : "tcp";
  return { driver, link, port, options: Object.fromEntries(new URLSearchParams(query)) };
}

export function joinAddress({ driver, link, port, options }: AddressParts): string {
  const where = { none: "", serial: `:${port}`, tcp: `://${port}` }[link];
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value !== ""));
  return `${driver}${where}${query.size > 0 ? `?${query}` : ""}`;
}

export function lacksPort(address: string): boolean {
  const { link, port } = splitAddress(address);
  return link !== "none" && port === "";
}
