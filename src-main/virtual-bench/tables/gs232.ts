import { LineBuffer, type TableEmulator } from "./table-emulator.ts";

const SPEEDS = 4;
const K3NG_DEAD_BAND_DEG = 3;
const K3NG_BOOT_MS = 5000;

function gs232(model: "A" | "B"): TableEmulator {
  return {
    bus: "port",
    nameless: true,
    create({ clock, rotor, lore, gs232: variety }, send) {
      const travelDeg = variety === 360 ? 360 : 450;
      let startedMs = clock.nowMs();
      let speed = SPEEDS;
      const lineEnd = model === "A" || lore.gs232bSendsLineFeed ? "\r\n" : "\r";

      function turnTo(angleDeg: number): void {
        const degPerS = (rotor.topDegPerS * speed) / SPEEDS;
        if (variety !== "k3ng") return rotor.turnTo(angleDeg, degPerS);
        const byDeg = angleDeg - rotor.angleDeg;
        if (Math.abs(byDeg) > K3NG_DEAD_BAND_DEG && clock.nowMs() - startedMs >= K3NG_BOOT_MS)
          rotor.turnTo(angleDeg - Math.sign(byDeg) * K3NG_DEAD_BAND_DEG, degPerS);
      }

      function position(withElevation: boolean): string {
        const wholeDeg = Math.max(0, Math.round(rotor.angleDeg));
        const digits = String(lore.gs232WrapsInOverlap ? wholeDeg % 360 : wholeDeg).padStart(
          3,
          "0",
        );
        if (model === "A") return `+0${digits}${withElevation ? "+0000" : ""}`;
        return `AZ=${digits}${withElevation ? "  EL=000" : ""}`;
      }

      function obey(command: string): boolean {
        const target = /^M(\d{3})$/.exec(command) ?? /^W(\d{3}) \d{3}$/.exec(command);
        if (target && Number(target[1]) <= travelDeg) turnTo(Number(target[1]));
        else if (command === "R" || command === "L") turnTo(command === "R" ? travelDeg : 0);
        else if (command === "A" || command === "S") rotor.halt();
        else if (/^X[1-4]$/.test(command)) speed = Number(command[1]);
        else return false;
        return true;
      }

      const lines = new LineBuffer("\r", (line) => {
        const command = line.toUpperCase();
        if (command === "C" || command === "C2") send(position(command === "C2") + lineEnd);
        else if (obey(command)) send("\r");
        else send(model === "A" ? "?>" : "?>\r");
      });
      return {
        receive: (bytes) => lines.push(bytes),
        restart() {
          lines.take();
          rotor.halt();
          speed = SPEEDS;
          startedMs = clock.nowMs();
        },
      };
    },
  };
}

export const GS232A = gs232("A");
export const GS232B = gs232("B");
