import { useEffect, useMemo, useReducer } from "react";
import type { RequestInput, RequestName, RequestResult } from "../../shared/api.ts";
import { LatestAnswer, NO_ANSWER, type Answer } from "./answers.ts";

/**
 * The answer to a request that changes nothing. It is asked again when the parameters (compared by
 * value) or `revision` change; with null parameters it is not asked.
 */
export function useRequest<Name extends RequestName>(
  name: Name,
  params: RequestInput<Name> | null,
  revision: string | number = 0,
  patienceMs?: number,
): Answer<RequestResult<Name>> {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const latest = useMemo(() => new LatestAnswer(name, redraw, patienceMs), [name, patienceMs]);
  const key = JSON.stringify([params, revision]);
  useEffect(() => {
    if (params !== null) latest.ask(key, params);
  });
  return params === null ? NO_ANSWER : latest.answer;
}
