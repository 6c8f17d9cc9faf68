import { existsSync } from "node:fs";
import { TEMPLATE_NAMES, type Model } from "../../../shared/antenna/model.ts";
import type { NewPart, Opening } from "../../../shared/antenna/open.ts";
import { parseFeedPart, twoPortOf } from "../../../shared/antenna/typed-feed.ts";
import type { FileInput, ParamsOf } from "../../../shared/api/define.ts";
import type { modelRequests } from "../../../shared/api/model.ts";
import { UserError } from "../../../shared/errors.ts";
import { decodeFile } from "../../../shared/formats/text.ts";
import type { TwoPortData } from "../../../shared/rf/feed/elements.ts";
import type { WorkbenchContext } from "../context.ts";
import { readFileInput } from "../file/file-input.ts";

type OpenParams = ParamsOf<(typeof modelRequests)["model.open"]>;

export async function readTwoPort(
  context: WorkbenchContext,
  file: FileInput,
): Promise<TwoPortData> {
  const loaded = await readFileInput(file);
  const found = await context.compute.run("file", "read", { ...loaded, options: {} });
  for (const warning of found.notes.warnings)
    context.notify("warning", `${loaded.name}: ${warning}`);
  return twoPortOf(found.isModel ? [] : found.data, loaded.name);
}

async function sourceOf(
  context: WorkbenchContext,
  from: OpenParams["from"],
): Promise<Opening["from"]> {
  if (typeof from === "string") {
    const template = TEMPLATE_NAMES.find((name) => name === from);
    if (template) return template;
    if (!existsSync(from)) {
      throw new UserError(
        `There is no file or template "${from}". The templates are ${TEMPLATE_NAMES.join(", ")}.`,
      );
    }
  }
  const { name, bytes } = await readFileInput(typeof from === "string" ? { path: from } : from);
  const { text, assumption } = decodeFile(bytes, name);
  // The reader's advice names --encoding, which does not apply to a model.
  const guess = assumption?.replace("give --encoding", "save it as UTF-8");
  if (guess) context.notify("warning", `${name}: ${guess}`);
  return { fileName: name, text };
}

export async function openModel(
  context: WorkbenchContext,
  { from, feed, ...changes }: OpenParams,
): Promise<Model> {
  const parts: NewPart[] = [];
  for (const { path, ...part } of feed.map(parseFeedPart)) {
    parts.push(path === undefined ? part : { ...part, data: await readTwoPort(context, { path }) });
  }
  return context.compute.run("model", "open", {
    ...changes,
    from: await sourceOf(context, from),
    parts,
  });
}
