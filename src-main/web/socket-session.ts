import type { WebSocket } from "ws";
import { z } from "zod";
import type { SocketMessage } from "../../shared/api.ts";
import type { Workbench } from "../workbench/workbench.ts";

/** A page that has stopped reading is dropped; it gets the whole state when it comes back. */
const MAX_BACKLOG_BYTES = 256 * 2 ** 20;
const CLOSE_BAD_MESSAGE = 1008;

const callSchema = z.object({ id: z.number(), name: z.string(), params: z.unknown() });

function parseCall(text: string): z.infer<typeof callSchema> | undefined {
  try {
    return callSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Carries one page's requests to the workbench, and the workbench's events to the page. */
export function serveSocket(socket: WebSocket, workbench: Workbench): void {
  const send = (message: SocketMessage): void => {
    if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
    else socket.send(JSON.stringify(message));
  };
  socket.on(
    "close",
    workbench.subscribe((event) => send({ event })),
  );
  socket.on("error", () => socket.terminate());
  socket.on("message", async (data: Buffer) => {
    const call = parseCall(data.toString());
    if (call) send({ id: call.id, reply: await workbench.reply(call.name, call.params) });
    else socket.close(CLOSE_BAD_MESSAGE, "Send { id, name, params } as JSON.");
  });
}
