import type { DriverInfo } from "../../../shared/api/probe.ts";
import { baudOption, choiceOption, gpibOption } from "../driver-options.ts";
import { BRIDGE_BAUD, BRIDGE_TCP_PORT } from "../gpib/bridge.ts";

const verify = choiceOption("verify", "Read each trace twice, against noise on the line", "1", [
  "0",
  "1",
]);

export const ANALYZER_DRIVERS: (DriverInfo & { aliases?: string[] })[] = [
  {
    name: "virtual",
    role: "analyzer",
    title: "Virtual bench",
    links: [],
    tcpPort: null,
    example: "virtual",
    features: ["An emulated HP 8722D", "Its data is simulated"],
    options: [verify],
  },
  {
    name: "hp8722d",
    aliases: ["hp8719", "hp8720", "hp8722", "hp8753"],
    role: "analyzer",
    title: "HP 8722D, 8719, 8720 or 8753 through a Prologix or AR488 bridge",
    links: ["serial", "tcp"],
    tcpPort: BRIDGE_TCP_PORT,
    example: "hp8722d:/dev/ttyUSB0?gpib=16",
    features: ["S11 and S21", "Recognises the model and the bridge", "Puts the front panel back"],
    options: [gpibOption(16), baudOption(BRIDGE_BAUD), verify],
  },
];
