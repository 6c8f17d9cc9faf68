import { stat } from "node:fs/promises";
import path from "node:path";
import { UserError } from "../../shared/errors.ts";

/** The same for every name of a file: through a link, or in another letter case on Windows. */
async function identityOf(file: string): Promise<string> {
  const facts = await stat(file, { bigint: true }).catch(() => undefined);
  return facts?.isFile() && facts.ino !== 0n ? `${facts.dev}:${facts.ino}` : path.resolve(file);
}

/** A result must not land on a file that it is made from, nor on another result. */
export async function refuseOverwriting(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): Promise<void> {
  const read = await Promise.all(inputs.filter((file) => file !== undefined).map(identityOf));
  const written = new Set<string>();
  for (const output of outputs.filter((file) => file !== undefined)) {
    const identity = await identityOf(output);
    if (read.includes(identity)) {
      throw new UserError(
        `${output} is also an input, and would be overwritten. Give the result another name.`,
      );
    }
    if (written.has(identity)) throw new UserError(`${output} is named for two results.`);
    written.add(identity);
  }
}
