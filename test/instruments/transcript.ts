import { Channel } from "../../src-main/instruments/links/channel.ts";
import { WireLog } from "../../src-main/instruments/wire-log.ts";
import { SimulatedClock } from "../../src-main/virtual-bench/simulated-clock.ts";

/** What the driver must send, then what comes back: at once, or in pieces 5 ms apart. */
export type Exchange = [sent: string, ...replies: string[]];

/** A port that expects exactly these bytes, in this order. Anything else fails the call. */
export function transcript(exchanges: Exchange[], { greeting = "" } = {}) {
  const clock = new SimulatedClock();
  const remaining = [...exchanges];
  let heard = "";
  const channel = new Channel(
    "COM1",
    async ({ onData }) => {
      if (greeting) clock.after(1000, () => onData(greeting));
      return {
        close: async () => {},
        write(bytes) {
          heard += bytes;
          while (remaining[0] && heard.startsWith(remaining[0][0])) {
            const [sent, ...replies] = remaining.shift();
            heard = heard.slice(sent.length);
            replies.forEach((reply, index) => clock.after(5 * index, () => onData(reply)));
          }
          if (!(remaining[0]?.[0] ?? "").startsWith(heard))
            throw new Error(`Sent ${JSON.stringify([heard, "instead of", remaining[0]?.[0]])}`);
        },
      };
    },
    clock,
    new WireLog(),
  );
  return { channel, clock, remaining };
}

export const AR488 = "AR488 GPIB controller, ver. 0.53.04, 13/04/2025\r\n";

/** Each setting is written, and read back. */
export const BRIDGE_SETTINGS: Exchange[] = [
  ["++auto 0\n++auto\n", "0\r\n"],
  ["++eot_enable 0\n++eot_enable\n", "0\r\n"],
  ["++eoi 1\n++eoi\n", "1\r\n"],
  ["++eos 2\n++eos\n", "2\r\n"],
  ["++read_tmo_ms 3000\n++read_tmo_ms\n", "3000\r\n"],
];

export const BRIDGE_SET_UP: Exchange[] = [
  ["++ver\n", AR488],
  ["++mode\n", "1\r\n"],
  ...BRIDGE_SETTINGS,
];

/** A line for the instrument at a GPIB address, and a question to it. */
export const gpibLines = (address: number) => ({
  told: (line: string): Exchange => [`++addr ${address}\n${line}\n`],
  asked: (line: string, ...replies: string[]): Exchange => [
    `++addr ${address}\n${line}\n++read eoi\n`,
    ...replies,
  ],
});
