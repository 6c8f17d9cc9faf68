import type { Reply, SocketMessage } from "../../shared/api.ts";
import type { DoorListeners, Transport } from "./transport.ts";

const RETRY_MS = 2000;
const LINK_LOST: Reply = {
  failure: {
    kind: "user",
    message:
      "The link to Boresight is lost. If it has stopped, start it again and open the address that it prints.",
  },
};

/** The browser door's WebSocket. A request is never sent twice: it might move the table. */
export function socketTransport(listeners: DoorListeners): Transport {
  const pending = new Map<number, (reply: Reply) => void>();
  let unsent: string[] = [];
  let lastId = 0;
  let socket: WebSocket;

  function connect(): void {
    socket = new WebSocket(`ws://${location.host}/socket${location.search}`);
    socket.addEventListener("open", () => {
      for (const text of unsent.splice(0)) socket.send(text);
      listeners.status(true);
    });
    socket.addEventListener("message", ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as SocketMessage;
      if ("event" in message) return listeners.event(message.event);
      pending.get(message.id)?.(message.reply);
      pending.delete(message.id);
    });
    socket.addEventListener("close", () => {
      unsent = [];
      pending.forEach((settle) => settle(LINK_LOST));
      pending.clear();
      listeners.status(false);
      setTimeout(connect, RETRY_MS);
    });
  }

  connect();
  return (name, params) =>
    new Promise((settle) => {
      if (socket.readyState > WebSocket.OPEN) return settle(LINK_LOST);
      const id = ++lastId;
      pending.set(id, settle);
      const text = JSON.stringify({ id, name, params });
      if (socket.readyState === WebSocket.OPEN) socket.send(text);
      else unsent.push(text);
    });
}
