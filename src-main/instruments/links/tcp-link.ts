import { connect } from "node:net";
import { codeOf, messageOf } from "../../../shared/errors.ts";
import { LinkLostError } from "../errors.ts";
import { describeEndpoint, type Link, type LinkEvents } from "./link.ts";

const CONNECT_TIMEOUT_MS = 4000;
const CLOSE_TIMEOUT_MS = 1000;

function explain(error: unknown): string {
  const code = codeOf(error);
  if (code === "ECONNREFUSED") {
    return "the connection was refused. Check the port number, that the instrument or its server is running, and that no other program is connected.";
  }
  if (code === "ENOTFOUND" || code === "EAI_AGAIN")
    return "no host has that name. Check its spelling.";
  return `${messageOf(error)}. Check the address, the network cable and the instrument's power.`;
}

export function openTcpLink(host: string, port: number, events: LinkEvents): Promise<Link> {
  const name = describeEndpoint({ kind: "tcp", host, port });
  const socket = connect({ host, port, noDelay: true, timeout: CONNECT_TIMEOUT_MS });
  socket.setEncoding("latin1");
  const link: Link = {
    write: (bytes) => void socket.write(bytes, "latin1"),
    close: () =>
      new Promise((resolve) => {
        if (socket.closed) return resolve();
        const force = setTimeout(() => socket.destroy(), CLOSE_TIMEOUT_MS);
        socket.once("close", () => resolve(clearTimeout(force))).end();
      }),
  };
  return new Promise((resolve, reject) => {
    socket.on("timeout", () => socket.destroy(new Error("it did not answer")));
    socket.on("error", (error) =>
      reject(new LinkLostError(`Cannot connect to ${name}: ${explain(error)}`)),
    );
    socket.on("connect", () => {
      socket.setTimeout(0);
      socket.on("data", (bytes: string) => events.onData(bytes));
      socket.on("close", () => events.onLost("the connection closed"));
      resolve(link);
    });
  });
}
