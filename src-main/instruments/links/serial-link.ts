import { messageOf } from "../../../shared/errors.ts";
import { LinkLostError } from "../errors.ts";
import type { Link, LinkEvents, SerialSettings } from "./link.ts";

const DRAIN_TIMEOUT_MS = 1000;

/** serialport gives the system's wording and no code. */
function explain(error: unknown): string {
  const message = messageOf(error);
  if (/no such file|file not found|no such device/i.test(message)) {
    return "there is no such port. Check the cable and the name; `boresight check` lists the ports.";
  }
  if (/cannot lock|busy|access denied/i.test(message)) {
    return "it is busy. Close the other program, or the other Boresight, that is using it.";
  }
  if (/permission denied/i.test(message)) {
    return "permission was denied. On Linux, add yourself to the group dialout (or uucp) and log in again.";
  }
  if (/inappropriate ioctl|is a directory/i.test(message)) {
    return "it is not a serial port. `boresight check` lists the ports.";
  }
  return `${message}. Unplug the adapter, plug it in again and retry.`;
}

export async function openSerialLink(
  path: string,
  { baud, dtr, avoidReset }: SerialSettings,
  events: LinkEvents,
): Promise<Link> {
  const { SerialPort } = await import("serialport");
  // On Windows this setting keeps DTR down altogether, which leaves some boards mute.
  const hupcl = !avoidReset || process.platform === "win32";
  const port = new SerialPort({ path, baudRate: baud, hupcl, autoOpen: false });
  await new Promise<void>((resolve, reject) =>
    port.open((error) =>
      error ? reject(new LinkLostError(`Cannot open ${path}: ${explain(error)}`)) : resolve(),
    ),
  );
  port.on("data", (bytes: Buffer) => events.onData(bytes.toString("latin1")));
  port.on("error", (error) => events.onLost(messageOf(error)));
  port.on("end", () => events.onLost("the port closed"));
  port.on("close", () => events.onLost("the port closed"));
  // An adapter without modem lines refuses this, and works all the same.
  if (dtr !== undefined) await new Promise((resolve) => port.set({ dtr }, resolve));

  let written = Promise.resolve();
  return {
    write(bytes) {
      written = new Promise((resolve) => port.write(Buffer.from(bytes, "latin1"), () => resolve()));
    },
    async close() {
      if (!port.isOpen) return;
      await new Promise<void>((resolve) => {
        const giveUp = setTimeout(resolve, DRAIN_TIMEOUT_MS);
        const done = (): void => resolve(clearTimeout(giveUp));
        void written.then(() => (port.isOpen ? port.drain(done) : done()));
      });
      await new Promise((resolve) => port.close(resolve));
    },
  };
}
