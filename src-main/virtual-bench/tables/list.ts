import { D6050 } from "./d6050.ts";
import { EMCENTER } from "./emcenter.ts";
import { ETS2090 } from "./ets2090.ts";
import { GRBL } from "./grbl.ts";
import { GS232A, GS232B } from "./gs232.ts";
import { ROTCTLD } from "./rotctld.ts";
import type { TableEmulator } from "./table-emulator.ts";

/** By the name of the driver that each answers. */
export const TABLE_EMULATORS: Readonly<Record<string, TableEmulator>> = {
  gs232a: GS232A,
  gs232b: GS232B,
  rotctld: ROTCTLD,
  ets2090: ETS2090,
  emcenter: EMCENTER,
  grbl: GRBL,
  d6050: D6050,
};
