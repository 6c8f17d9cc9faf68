import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { WebSocketServer } from "ws";
import { codeOf, messageOf, UserError } from "../../shared/errors.ts";
import { rendererFile } from "../renderer-files.ts";
import type { Workbench } from "../workbench/workbench.ts";
import { comesFromHere, hasToken, urlOf } from "./admission.ts";
import { OpenPages } from "./open-pages.ts";
import { serveSocket } from "./socket-session.ts";

const LOOPBACK = "127.0.0.1";
/** Room for the largest file that can be imported, in base64. */
const MAX_MESSAGE_BYTES = 400 * 2 ** 20;

export interface WebDoor {
  /** Includes the token. */
  url: string;
  close(): Promise<void>;
}

/** The browser door. The page and the socket need the token; scripts and styles hold no data. */
export async function openWebDoor(workbench: Workbench, port: number): Promise<WebDoor> {
  const token = randomBytes(24).toString("hex");
  const pages = new OpenPages(() => void workbench.reply("bench.stop", {}));

  async function servePage(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const pathname = urlOf(request)?.pathname ?? "/";
    const isPage = pathname === "/" || pathname.endsWith(".html");
    if (!comesFromHere(request) || (isPage && !hasToken(request, token))) {
      response.writeHead(403, { "Content-Type": "text/plain" });
      response.end(
        "Open the whole address that Boresight printed when it started, token included.",
      );
      return;
    }
    if (isPage) pages.expectOne();
    const { status, headers, body } = await rendererFile(pathname);
    response.writeHead(status, headers).end(body);
  }

  const server = createServer((request, response) => void servePage(request, response));
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    if (comesFromHere(request) && hasToken(request, token)) {
      sockets.handleUpgrade(request, stream, head, (socket) => {
        // Only a browser names an origin; a script that leaves is not a window being closed.
        if (request.headers.origin) socket.on("close", pages.opened());
        serveSocket(socket, workbench);
      });
    } else {
      stream.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    }
  });

  await once(server.listen(port, LOOPBACK), "listening").catch((error: unknown) => {
    const cause = codeOf(error) === "EADDRINUSE" ? "another program is using it" : messageOf(error);
    throw new UserError(
      `Cannot listen on port ${port}: ${cause}. Give another --port, or leave it out.`,
    );
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
