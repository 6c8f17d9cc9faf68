import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Complex, complex } from "../../shared/numerics/complex.ts";

export interface NecGain {
  thetaDeg: number;
  phiDeg: number;
  totalDb: number;
  /** r·E in volts. */
  theta: { magnitude: number; phaseDeg: number };
  phi: { magnitude: number; phaseDeg: number };
}

/** What nec2c printed for one frequency. */
export interface NecRun {
  frequencyHz: number;
  /** One for each source. */
  impedancesOhm: Complex[];
  admittancesS: Complex[];
  /** At the centre of each segment. */
  currents: Complex[];
  /** From 0 to 1. */
  efficiency: number;
  gains: NecGain[];
}

const NUMBER = /[-+]?\d+\.?\d*(?:E[-+]\d+)?/g;

/** The numbers in each row of every table with this title. */
function tableRows(text: string, title: string, columns: number): number[][] {
  const rows: number[][] = [];
  for (const section of text.split(`- ${title} -`).slice(1)) {
    const before = rows.length;
    for (const line of section.split("\n")) {
      const numbers = /^\s*-?\d/.test(line) ? (line.match(NUMBER) ?? []).map(Number) : [];
      if (numbers.length === columns) rows.push(numbers);
      else if (rows.length > before) break;
    }
  }
  return rows;
}

function parseNec2c(output: string): NecRun[] {
  return output
    .split(/FREQUENCY :\s*/)
    .slice(1)
    .map((text) => {
      const inputs = tableRows(text, "ANTENNA INPUT PARAMETERS", 11);
      return {
        frequencyHz: Number.parseFloat(text) * 1e6,
        impedancesOhm: inputs.map((row) => complex(row[6]!, row[7]!)),
        admittancesS: inputs.map((row) => complex(row[8]!, row[9]!)),
        currents: tableRows(text, "CURRENTS AND LOCATION", 10).map((row) =>
          complex(row[6]!, row[7]!),
        ),
        efficiency: Number(/EFFICIENCY\s*=\s*(\S+)/.exec(text)?.[1]) / 100,
        gains: tableRows(text, "RADIATION PATTERNS", 11).map((row) => ({
          thetaDeg: row[0]!,
          phiDeg: row[1]!,
          totalDb: row[4]!,
          theta: { magnitude: row[7]!, phaseDeg: row[8]! },
          phi: { magnitude: row[9]!, phaseDeg: row[10]! },
        })),
      };
    });
}

/** Runs nec2c on the text of a deck. It prints frequencies to five figures only. */
export function runNec2c(deck: string): NecRun[] {
  const folder = mkdtempSync(path.join(os.tmpdir(), "nec2c-"));
  try {
    writeFileSync(path.join(folder, "in.nec"), deck);
    // nec2c refuses long paths, so it runs inside the folder.
    execFileSync("nec2c", ["-i", "in.nec", "-o", "out.txt"], { cwd: folder, stdio: "pipe" });
    const output = readFileSync(path.join(folder, "out.txt"), "utf8");
    const runs = parseNec2c(output);
    if (runs.length === 0) throw new Error(`nec2c solved nothing:\n${output.slice(-500)}`);
    return runs;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
