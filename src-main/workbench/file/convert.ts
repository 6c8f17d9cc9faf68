import type { FileInput, ParamsOf } from "../../../shared/api/define.ts";
import type { FileConversion, fileRequests } from "../../../shared/api/file.ts";
import { UserError } from "../../../shared/errors.ts";
import type { Conversion } from "../../../shared/formats/convert.ts";
import { baseName, extensionOf, safeFileName, stemOf } from "../../../shared/formats/file-name.ts";
import { formatForName } from "../../../shared/formats/write.ts";
import { REFLECTION_STANDARDS } from "../../../shared/rf/cal-kit.ts";
import type { Sweep } from "../../../shared/trace.ts";
import type { WorkbenchContext } from "../context.ts";
import { readFileInput } from "./file-input.ts";
import { openModel } from "./models.ts";

type Params = ParamsOf<(typeof fileRequests)["file.convert"]>;

async function readCorrection(
  context: WorkbenchContext,
  { calibration, options }: Params,
): Promise<Conversion["correction"]> {
  if (!calibration) return undefined;
  const read = async (file: FileInput): Promise<Sweep> =>
    context.compute.run("file", "readStandard", { ...(await readFileInput(file)), options });
  const standards = {
    open: await read(calibration.open),
    short: await read(calibration.short),
    load: await read(calibration.load),
  };
  const definitions: Partial<typeof standards> = {};
  for (const standard of REFLECTION_STANDARDS) {
    const file = calibration.definitions[standard];
    if (file) definitions[standard] = await read(file);
  }
  return { standards, kit: calibration.kit, definitions };
}

export async function convertFile(
  context: WorkbenchContext,
  params: Params,
): Promise<FileConversion> {
  const { options, outputName, gate } = params;
  const fileName = safeFileName(stemOf(outputName), extensionOf(outputName).replace(/\W/g, "_"));
  const asModelFile = !params.format && extensionOf(outputName) === "json";
  const format = asModelFile ? "nec" : (params.format ?? formatForName(outputName));
  const file = await readFileInput(params.file);
  const conversion = {
    format,
    outputName,
    gate,
    correction: await readCorrection(context, params),
  };
  const found = await context.compute.run("file", "convert", { ...file, options, conversion });
  const { assumptions, warnings } = found.notes;
  if (!found.isModel) {
    const { text, steps } = found.data;
    return {
      output: { fileName, text },
      steps,
      assumptions,
      warnings: [...warnings, ...found.data.warnings],
    };
  }
  if (format !== "nec" || gate || conversion.correction) {
    throw new UserError(
      `${baseName(file.name)} is a model, which can only become a deck (.nec) or a model file (.json). For its sweep or pattern, use simulate with --out.`,
    );
  }
  const model = await openModel(context, file, found.ground);
  const { text, notes } = await context.request("model.export", {
    model,
    format: asModelFile ? "model" : "nec",
  });
  return { output: { fileName, text }, steps: [], assumptions, warnings: [...warnings, ...notes] };
}
