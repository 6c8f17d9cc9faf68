import { once } from "node:events";
import net, { type AddressInfo } from "node:net";
import type { ServedBench } from "../../shared/api/probe.ts";
import { codeOf, messageOf, UserError } from "../../shared/errors.ts";
import { TABLE_EMULATORS } from "./tables/list.ts";
import { BRIDGE_SOCKET, type VirtualBench } from "./virtual-bench.ts";

const LOOPBACK = "127.0.0.1";
const MOST_UNREAD_BYTES = 1 << 20;
/** The table whose address is printed first. It states its identity, and resolves 0.1°. */
const USUAL_TABLE = "emcenter";

interface BenchServer {
  addresses: ServedBench;
  close(): Promise<void>;
}

async function plugIn(bench: VirtualBench, name: string, socket: net.Socket): Promise<void> {
  const link = await bench.openLink(name, {
    onData: (bytes) =>
      void (socket.writableLength < MOST_UNREAD_BYTES && socket.write(bytes, "latin1")),
    onLost: () => socket.destroy(),
  });
  socket.on("data", (bytes) => link.write(bytes.toString("latin1")));
  socket.on("close", () => void link.close());
}

/** Gives the bridge and each table's controller a port of its own, from `firstPort` up. */
export async function serveBench(bench: VirtualBench, firstPort?: number): Promise<BenchServer> {
  const servers: net.Server[] = [];
  const sockets = new Set<net.Socket>();

  async function close(): Promise<void> {
    for (const socket of sockets) socket.destroy();
    await Promise.all(servers.map((server) => new Promise((done) => server.close(done))));
  }

  async function listen(name: string): Promise<string> {
    const port = firstPort === undefined ? 0 : firstPort + servers.length;
    const server = net.createServer({ noDelay: true }, (socket) => {
      sockets.add(socket);
      socket.on("error", () => socket.destroy()).on("close", () => sockets.delete(socket));
      plugIn(bench, name, socket).catch(() => socket.destroy());
    });
    try {
      await once(server.listen(port, LOOPBACK), "listening");
    } catch (error) {
      await close();
      const cause = codeOf(error) === "EADDRINUSE" ? "another program has it" : messageOf(error);
      throw new UserError(
        `The virtual bench cannot listen on port ${port}: ${cause}. Give another first port, or none.`,
      );
    }
    servers.push(server);
    return `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  }

  const bridge = await listen(BRIDGE_SOCKET);
  const turntables: Record<string, string> = {};
  for (const [name, table] of Object.entries(TABLE_EMULATORS)) {
    const place =
      table.bus === "gpib"
        ? `${bridge}?gpib=${table.gpib}`
        : `${await listen(name)}${table.nameless ? "?virtual=1" : ""}`;
    turntables[name] = `${name}://${place}`;
  }
  const analyzer = `hp8722d://${bridge}`;
  return { addresses: { analyzer, turntable: turntables[USUAL_TABLE]!, turntables }, close };
}
