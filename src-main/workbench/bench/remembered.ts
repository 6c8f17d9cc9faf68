import { z } from "zod";
import type { BenchAddresses } from "../../../shared/api/bench.ts";
import type { Table } from "../../capture/table.ts";
import type { SettingsStore } from "../settings-store.ts";

const ADDRESSES_KEY = "bench.addresses";
const addressesSchema = z.object({
  analyzer: z.string().optional(),
  turntable: z.string().optional(),
});

const tableKey = ({ address }: Table): string => `bench.table ${address}`;
const tableSchema = z.object({
  zeroDeg: z.number(),
  limits: z.object({ minDeg: z.number(), maxDeg: z.number() }).nullable(),
});

export function lastAddresses(settings: SettingsStore): BenchAddresses | undefined {
  return addressesSchema.safeParse(settings.current.remembered[ADDRESSES_KEY]).data;
}

export function rememberAddresses(
  settings: SettingsStore,
  addresses: BenchAddresses,
): Promise<void> {
  return settings.remember(ADDRESSES_KEY, addresses);
}

export function rememberTable(settings: SettingsStore, table: Table): Promise<void> {
  const { zeroDeg, limits } = table.driver;
  return settings.remember(tableKey(table), { zeroDeg, limits });
}

/** The limits always come back. The zero does only where the table senses its angle. */
export async function recallTable(settings: SettingsStore, table: Table): Promise<void> {
  const known = tableSchema.safeParse(settings.current.remembered[tableKey(table)]).data;
  if (!known) return;
  if (table.driver.info.keepsZero) await table.setZero({ readingDeg: known.zeroDeg, id: null });
  table.driver.setLimits(known.limits);
}
