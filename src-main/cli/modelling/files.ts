// The files that `simulate` writes.
import path from "node:path";
import type { Model } from "../../../shared/antenna/model.ts";
import type { Prediction, Sphere, WireCurrents } from "../../../shared/antenna/prediction.ts";
import type { SendRequest } from "../../../shared/api.ts";
import { extensionOf } from "../../../shared/formats/file-name.ts";
import { writeTouchstone } from "../../../shared/formats/touchstone/write.ts";
import { between } from "../../../shared/numerics/vector.ts";
import type { FrequencySpan } from "../../../shared/ranges.ts";
import type { Pattern } from "../../../shared/trace.ts";
import { saveFile } from "../../save-file.ts";
import { remark, warn } from "../output.ts";
import { headline } from "./results.ts";

interface Table {
  header: string[];
  rows: (string | number)[][];
  comment: string;
}

export async function save(file: string, text: string): Promise<void> {
  await saveFile(file, text);
  remark(`Wrote ${file}.`);
}

async function savePattern(file: string, pattern: Pattern): Promise<void> {
  const { formatForName, writeTraces } = await import("../../../shared/formats/write.ts");
  const { text, warnings } = writeTraces([pattern], formatForName(file), file);
  warnings.forEach(warn);
  await save(file, text);
}

async function saveTable(
  file: string,
  model: Model,
  { header, rows, comment }: Table,
): Promise<void> {
  const { writeCsvTable } = await import("../../../shared/formats/csv-table.ts");
  await save(file, writeCsvTable(header, rows, [headline(model), comment]));
}

function sphereTable(
  { frequencyHz, thetasDeg, phisDeg, levelsDb }: Sphere,
  realised = false,
): Table {
  return {
    header: ["frequency_hz", "theta_deg", "phi_deg", "level_db"],
    rows: thetasDeg.flatMap((thetaDeg, row) =>
      phisDeg.map((phiDeg, column) => [
        frequencyHz,
        thetaDeg,
        phiDeg,
        Number(levelsDb[row]![column]!.toFixed(4)),
      ]),
    ),
    comment: `Total ${realised ? "realised " : ""}gain in dBi`,
  };
}

function currentsTable({ frequencyHz, segments, wireLabels, currentsA }: WireCurrents): Table {
  return {
    header: ["frequency_hz", "wire", "x_m", "y_m", "z_m", "current_re_a", "current_im_a"],
    rows: segments.map(({ start, end, wire }, index) => [
      frequencyHz,
      wireLabels[wire]!,
      ...[...between(start, end, 0.5), currentsA.re[index]!, currentsA.im[index]!].map((value) =>
        Number(value.toPrecision(7)),
      ),
    ]),
    comment: "Peak current at each segment's centre, for 1 W accepted at the connector",
  };
}

export async function savePrediction(
  request: SendRequest,
  { model, prediction, span }: { model: Model; prediction: Prediction; span?: FrequencySpan },
  flags: { out?: string[]; sphere?: string; currents?: string; realised?: boolean },
): Promise<void> {
  for (const file of flags.out ?? []) {
    const ending = extensionOf(file);
    if (ending === "s1p") await save(file, writeTouchstone([prediction.sweep!], 1));
    else if (ending === "nec" || ending === "json") {
      const format = ending === "nec" ? "nec" : "model";
      const { text, notes } = await request("model.export", { model, format, sweep: span });
      for (const note of notes) warn(`${file}: ${note}`);
      await save(file, text);
    } else {
      await savePattern(file, prediction.pattern!);
      const { dir, name, ext } = path.parse(file);
      if (prediction.arrayFactor) {
        await savePattern(path.join(dir, `${name}-array-factor${ext}`), prediction.arrayFactor);
      }
    }
  }
  if (flags.sphere)
    await saveTable(flags.sphere, model, sphereTable(prediction.sphere!, flags.realised));
  if (flags.currents) await saveTable(flags.currents, model, currentsTable(prediction.currents!));
}
