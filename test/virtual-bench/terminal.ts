import { sleep } from "../../src-main/instruments/clock.ts";
import { testBench } from "../support/virtual-bench.ts";

/** A raw terminal on one of a fresh bench's ports, with no driver between. */
export async function terminal(socket: string, options = {}) {
  const bench = await testBench(options);
  let heard = "";
  const link = await bench.openLink(socket, { onData: (bytes) => (heard += bytes), onLost() {} });
  /** Types the bytes, and gives all that has come once that time has passed. */
  async function type(bytes: string, waitMs = 10): Promise<string> {
    link.write(bytes);
    await sleep(bench.clock, waitMs);
    const all = heard;
    heard = "";
    return all;
  }
  return { bench, type };
}

/** A terminal on the bridge, set up as the manuals advise. */
export async function busTerminal(gpib = 16, options = {}) {
  const { bench, type } = await terminal("bridge", options);
  await type("", 1100);
  await type(`++addr ${gpib}\n++auto 0\n++eoi 1\n++eos 3\n++eot_enable 0\n++read_tmo_ms 500\n`);
  return {
    bench,
    type,
    send: (commands: string, waitMs?: number) => type(`${commands}\n`, waitMs),
    ask: (commands: string, waitMs = 600) => type(`${commands}\n++read eoi\n`, waitMs),
    poll: async () => Number(await type("++spoll\n")),
  };
}
