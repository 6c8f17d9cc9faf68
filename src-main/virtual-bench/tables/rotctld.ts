import { VIRTUAL_MARK } from "../../instruments/links/link.ts";
import { LineBuffer, type TableEmulator } from "./table-emulator.ts";

const [MIN_DEG, MAX_DEG] = [-180, 450];
const BAD_PARAMETER = -1;
const STATE = [
  "1",
  "1",
  `min_az=${MIN_DEG.toFixed(6)}`,
  `max_az=${MAX_DEG.toFixed(6)}`,
  "min_el=0.000000",
  "max_el=90.000000",
  "south_zero=0",
  "rot_type=AzEl",
  "done",
];

interface Command {
  letter?: string;
  name: string;
  takes: number;
  /** Gives nothing, an error code, or lines of data with the labels that the `+` form puts before them. */
  run(...values: number[]): void | number | [label: string, value: string][];
}

/** Hamlib 4.5's rotator daemon. */
export const ROTCTLD: TableEmulator = {
  bus: "port",
  create({ rotor }, send) {
    let words: string[] = [];
    const commands: Command[] = [
      {
        letter: "P",
        name: "set_pos",
        takes: 2,
        run: (azimuth, elevation) =>
          azimuth >= MIN_DEG && azimuth <= MAX_DEG && elevation >= 0 && elevation <= 90
            ? rotor.turnTo(azimuth)
            : BAD_PARAMETER,
      },
      {
        letter: "p",
        name: "get_pos",
        takes: 0,
        run: () => [
          ["Azimuth: ", rotor.angleDeg.toFixed(2)],
          ["Elevation: ", "0.00"],
        ],
      },
      {
        letter: "M",
        name: "move",
        takes: 2,
        run: (way, percent) =>
          (way === 8 || way === 16) && percent >= 1 && percent <= 100
            ? rotor.turnTo(way === 16 ? MAX_DEG : MIN_DEG, (rotor.topDegPerS * percent) / 100)
            : BAD_PARAMETER,
      },
      { letter: "S", name: "stop", takes: 0, run: () => rotor.halt() },
      { letter: "K", name: "park", takes: 0, run: () => rotor.turnTo(0) },
      { letter: "_", name: "get_info", takes: 0, run: () => [["Info: ", VIRTUAL_MARK]] },
      { name: "dump_state", takes: 0, run: () => STATE.map((line) => ["", line]) },
    ];

    function answer({ name, run }: Command, given: string[], extended: boolean): string[] {
      const result = run(...given.map(Number));
      const heading = extended ? [[`${name}:`, ...given].join(" ")] : [];
      if (!Array.isArray(result)) return [...heading, `RPRT ${result ?? 0}`];
      if (!extended) return result.map(([, value]) => value);
      return [...heading, ...result.map((line) => line.join("")), "RPRT 0"];
    }

    // An unknown command gets no reply, and a missing value is silently waited for.
    const lines = new LineBuffer("\n", (line) => {
      words.push(...line.split(/\s+/).filter(Boolean));
      while (words[0] !== undefined) {
        const extended = words[0].startsWith("+");
        const word = words[0].slice(Number(extended));
        const command = commands.find(
          ({ letter, name }) => word === letter || word === `\\${name}`,
        );
        if (words.length <= (command?.takes ?? 0)) return;
        const [, ...given] = words.splice(0, 1 + (command?.takes ?? 0));
        if (command) send(`${answer(command, given, extended).join("\n")}\n`);
      }
    });
    const forget = (): void => {
      lines.take();
      words = [];
    };
    return { receive: (bytes) => lines.push(bytes), opened: forget, restart: forget };
  },
};
