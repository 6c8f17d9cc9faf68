import { notify } from "./notices.ts";

/** A field that shows a refused entry still holds its old value, which no work may start from. */
export function ifFieldsValid(action: () => unknown): () => void {
  return () => {
    const refused = document.querySelector<HTMLInputElement>("input[aria-invalid=true]");
    if (!refused) return void action();
    refused.focus();
    notify("info", `Nothing was started: correct "${refused.labels![0]!.textContent}" first.`);
  };
}
