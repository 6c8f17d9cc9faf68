import { readdir } from "node:fs/promises";
import type { SerialPortInfo } from "../../../shared/api/probe.ts";

const USB_NAME = /^(ttyUSB|ttyACM|(cu|tty)\.usb)/;

export interface LocalPort extends SerialPortInfo {
  usb: boolean;
}

/** serialport's own listing needs `udevadm` on Linux, which small systems lack. */
async function listDeviceFiles(): Promise<LocalPort[]> {
  const names = await readdir("/dev").catch(() => []);
  return names
    .filter((name) => USB_NAME.test(name))
    .map((name) => ({ path: `/dev/${name}`, description: "", usb: true }));
}

async function listBySystem(): Promise<LocalPort[]> {
  const { SerialPort } = await import("serialport");
  return (await SerialPort.list()).map(({ path, manufacturer, vendorId, productId }) => {
    const ftdi = `${vendorId}:${productId}` === "0403:6001";
    return {
      path,
      description: ftdi ? "FTDI adapter, as in a Prologix GPIB-USB" : (manufacturer ?? ""),
      usb: vendorId !== undefined,
    };
  });
}

/** USB ports first. Opens none of them. */
export async function listSerialPorts(): Promise<LocalPort[]> {
  const ports = await listBySystem().catch(listDeviceFiles);
  return ports.sort(
    (a, b) =>
      Number(b.usb) - Number(a.usb) || a.path.localeCompare(b.path, "en", { numeric: true }),
  );
}
