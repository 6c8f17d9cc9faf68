import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** The request's path and query, or undefined where they cannot be read. */
export function urlOf(request: IncomingMessage): URL | undefined {
  const text = `http://localhost${request.url}`;
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** Refuses a name that merely resolves to this machine (DNS rebinding), and any other site's page. */
export function comesFromHere({ headers, socket }: IncomingMessage): boolean {
  const hosts = ["127.0.0.1", "localhost"].map(
    (name) => new URL(`http://${name}:${socket.localPort}`).host,
  );
  if (headers.host === undefined || !hosts.includes(headers.host)) return false;
  return headers.origin === undefined || headers.origin === `http://${headers.host}`;
}

export function hasToken(request: IncomingMessage, token: string): boolean {
  const given = urlOf(request)?.searchParams.get("token") ?? "";
  return timingSafeEqual(digest(given), digest(token));
}
