import type { FindResult, FoundInstrument } from "../../../shared/api/probe.ts";
import { CancelledError, UserError } from "../../../shared/errors.ts";
import { recogniseHp } from "../../instruments/analyzers/hp-models.ts";
import { throwIfCancelled } from "../../instruments/clock.ts";
import { BRIDGE_BAUD } from "../../instruments/gpib/bridge.ts";
import type { Channel } from "../../instruments/links/channel.ts";
import { describeEndpoint, type Endpoint } from "../../instruments/links/link.ts";
import { channelTo, type Wiring } from "../../instruments/links/open-channel.ts";
import { ETS2090_IDENTITY } from "../../instruments/turntables/ets2090.ts";
import { TABLE_DRIVERS } from "../../instruments/turntables/list.ts";
import { describeBusEntry, scanBus } from "./scan-bus.ts";

interface Question {
  bytes: string;
  /** How often it is sent. The first may only flush what an earlier question left half read. */
  tries: number;
  /** The reply that gives away each driver, or a bridge. */
  replies: Record<string, RegExp>;
  tcpOnly?: boolean;
}

const REPLY_MS = 400;
/** Asked for long enough that an Arduino, which restarts when its port opens, gets to hear it. */
const BRIDGE_VERSION: Question = {
  bytes: "++ver\n",
  tries: 6,
  replies: { bridge: /AR488|Prologix|GPIB/, grbl: /^(Grbl |error:\d)/, emcenter: /^ERROR \d/ },
};

/**
 * None of these is a command to move in any protocol that we know. A bridge is asked for first,
 * since it would pass anything else on to an instrument (a Prologix answers at any speed). The slowest
 * speed comes first, since fast bytes reach a slow port as arbitrary characters.
 */
const ROUNDS: { baud: number; questions: Question[] }[] = [
  {
    baud: 9600,
    questions: [
      BRIDGE_VERSION,
      {
        bytes: "\\dump_state\n",
        tries: 2,
        replies: { rotctld: /^(min_az=|-?\d+\.\d{6}$)/ },
        tcpOnly: true,
      },
      { bytes: "C\r", tries: 2, replies: { gs232a: /\+0\d{3}/, gs232b: /AZ=\d{3}/ } },
    ],
  },
  {
    baud: BRIDGE_BAUD,
    questions: [BRIDGE_VERSION, { bytes: "*IDN?\r", tries: 2, replies: { emcenter: /EMCenter/ } }],
  },
  { baud: 57_600, questions: [{ bytes: "Y0m\r", tries: 2, replies: { d6050: /^y0.-?\d+$/ } }] },
];

async function ask(
  channel: Channel,
  question: Question,
  signal: AbortSignal,
): Promise<string | null> {
  const replies = Object.entries(question.replies);
  const anyReply = new RegExp(replies.map(([, form]) => form.source).join("|"));
  for (let tries = 0; tries < question.tries; tries++) {
    throwIfCancelled(signal);
    const match = await channel.exchange(
      async () => {},
      () => {
        channel.write(question.bytes);
        return channel.readMatch(anyReply, REPLY_MS);
      },
    );
    if (match) return replies.find(([, form]) => form.test(match.input))![0];
  }
  return null;
}

const addressOf = (driver: string, endpoint: Endpoint): string =>
  `${driver}:${endpoint.kind === "tcp" ? "//" : ""}${describeEndpoint(endpoint)}`;

function tableAt(driver: string, address: string): FoundInstrument {
  const { title } = TABLE_DRIVERS.find(({ name }) => name === driver)!;
  return { role: "turntable", name: title, address };
}

async function behindBridge(
  channel: Channel,
  endpoint: Endpoint,
  signal: AbortSignal,
): Promise<FindResult> {
  const result: FindResult = { found: [], notes: [] };
  const entries = await scanBus(channel, signal);
  for (const entry of entries) {
    const at = (driver: string): string => `${addressOf(driver, endpoint)}?gpib=${entry.gpib}`;
    const analyzer = entry.identity && recogniseHp(entry.identity);
    if (analyzer)
      result.found.push({ role: "analyzer", name: analyzer.name, address: at("hp8722d") });
    else if (ETS2090_IDENTITY.test(entry.identity ?? ""))
      result.found.push(tableAt("ets2090", at("ets2090")));
    else result.notes.push(`${channel.name}: ${describeBusEntry(entry)}`);
  }
  if (entries.length === 0) {
    result.notes.push(
      `${channel.name} is a GPIB bridge, but nothing answers on its bus. Check the instruments' power and the GPIB cable.`,
    );
  }
  return result;
}

async function findOn(
  endpoint: Endpoint,
  wiring: Wiring,
  signal: AbortSignal,
): Promise<FindResult> {
  for (const { baud, questions } of ROUNDS) {
    const channel = channelTo(endpoint, { baud, avoidReset: true }, wiring);
    try {
      for (const question of questions) {
        if (question.tcpOnly && endpoint.kind === "serial") continue;
        const driver = await ask(channel, question, signal);
        if (driver === "bridge") return await behindBridge(channel, endpoint, signal);
        if (driver) return { found: [tableAt(driver, addressOf(driver, endpoint))], notes: [] };
      }
    } catch (error) {
      if (error instanceof CancelledError || !(error instanceof UserError)) throw error;
      return { found: [], notes: [error.message] };
    } finally {
      await channel.close();
    }
  }
  const note = `Nothing that Boresight knows answers on ${describeEndpoint(endpoint)} at its usual speed. Check the power and the cable.`;
  return { found: [], notes: [note] };
}

/** Asks all the ports at once what is on them. */
export async function findInstruments(
  endpoints: Endpoint[],
  wiring: Wiring,
  signal: AbortSignal,
): Promise<FindResult> {
  const results = await Promise.all(endpoints.map((endpoint) => findOn(endpoint, wiring, signal)));
  return {
    found: results.flatMap(({ found }) => found),
    notes: results.flatMap(({ notes }) => notes),
  };
}
