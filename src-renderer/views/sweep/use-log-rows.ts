import { useEffect, useState } from "react";
import type { LogRow } from "../../../shared/api/capture.ts";
import { messageOf } from "../../../shared/errors.ts";
import { request } from "../../state/store.ts";

const BATCH = 5000;

/** A log's rows, of which only the new ones are fetched as `count` rises. Mount it once a log. */
export function useLogRows(id: string, count: number): { rows: LogRow[]; error?: string } {
  const [rows, setRows] = useState<LogRow[]>([]);
  const [error, setError] = useState<string>();
  const from = (rows.at(-1)?.index ?? -1) + 1;
  useEffect(() => {
    request("capture.readLog", { id, from, limit: BATCH }).then(
      (more) =>
        setRows((have) => {
          const fresh = more.filter(({ index }) => index > (have.at(-1)?.index ?? -1));
          return fresh.length > 0 ? have.concat(fresh) : have;
        }),
      (failure) => setError(messageOf(failure)),
    );
  }, [id, from, count]);
  return { rows, error };
}
