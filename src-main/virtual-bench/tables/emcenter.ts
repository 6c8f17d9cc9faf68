import { VIRTUAL_MARK } from "../../instruments/links/link.ts";
import { EtsPositioner, parseEtsCommand, type Refusal } from "./ets-positioner.ts";
import { LineBuffer, type TableEmulator } from "./table-emulator.ts";

const CHASSIS = `ETS Lindgren EMCenter version 4.6.0 (${VIRTUAL_MARK})`;
const CARD = `ETS-Lindgren, EMControl 7006-001, 2.10.3 (${VIRTUAL_MARK})`;
const ERRORS: Record<Refusal | "empty-slot" | "no-device", string> = {
  unknown: "ERROR 1",
  "bad-value": "ERROR 5",
  "too-high": "ERROR 6",
  "too-low": "ERROR 7",
  "device-error": "ERROR 8",
  "empty-slot": "ERROR 21",
  "no-device": "ERROR 305",
};

/** A chassis with an EMControl card in slot 1, and the table as its device A. */
export const EMCENTER: TableEmulator = {
  bus: "port",
  create(setup, send) {
    const positioner = new EtsPositioner(setup);

    function ask(name: string): string {
      if (name === "*IDN") return CARD;
      if (name === "SPEED") return (100 * positioner.speedShare).toFixed(1);
      if (name === "ACC") return "2.0";
      const answer = positioner.ask(name);
      if (!answer) return ERRORS.unknown;
      if ("count" in answer) return String(answer.count);
      return answer.angleDeg.toFixed(1) + (name === "CP" ? " DEGREES" : "");
    }

    function setSpeed(percent: number | undefined): Refusal | null {
      if (percent === undefined) return "bad-value";
      if (percent <= 0 || percent > 100) return percent > 100 ? "too-high" : "too-low";
      positioner.speedShare = percent / 100;
      return null;
    }

    function answer(line: string): string {
      if (line === "*IDN?") return CHASSIS;
      const [, slot, device, text = ""] = /^([1-7])([AB]):?(.*)$/.exec(line) ?? [];
      if (slot && slot !== "1") return ERRORS["empty-slot"];
      if (device === "B") return ERRORS["no-device"];
      const command = parseEtsCommand(text);
      if (!command) return ERRORS.unknown;
      const { name, asks, value } = command;
      if (asks) return ask(name);
      const refusal = name === "SPEED" ? setSpeed(value) : positioner.obey(name, value);
      return refusal ? ERRORS[refusal] : "OK";
    }

    const lines = new LineBuffer("\r\n", (line) => {
      if (line !== "") send(`${answer(line.toUpperCase())}\n`);
    });
    return {
      receive: (bytes) => lines.push(bytes),
      restart() {
        lines.take();
        positioner.restart();
      },
    };
  },
};
