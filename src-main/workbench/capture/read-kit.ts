import type { FileInput } from "../../../shared/api/define.ts";
import { decodeText } from "../../../shared/formats/text.ts";
import { calKitSchema, type CalKit } from "../../../shared/rf/cal-kit.ts";
import { parseStoredJson } from "../../../shared/stored-json.ts";
import { readFileInput } from "../file/file-input.ts";

export async function readKit(file: FileInput): Promise<CalKit> {
  const { name, bytes } = await readFileInput(file);
  return parseStoredJson(decodeText(bytes, name), calKitSchema, name);
}
