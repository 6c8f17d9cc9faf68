import { writeCsvTable } from "../../../shared/formats/csv-table.ts";
import { safeFileName } from "../../../shared/formats/file-name.ts";
import { saveBlob, saveFile } from "../../state/files.ts";
import { layOutFigure, type Figure } from "./figure.ts";
import { drawSvg } from "./svg.ts";

export type ExportKind = "png" | "svg" | "csv";

/** About 300 dots an inch across a page's width. */
const PNG_DENSITY = 3;

const withoutRoundingError = (cell: string | number | null): string | number | null =>
  typeof cell === "number" ? Number(cell.toPrecision(12)) : cell;

export async function savePng(canvas: HTMLCanvasElement, title: string): Promise<void> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The picture is too large. Hide some curves and try again.");
  saveBlob(safeFileName(title, "png"), blob);
}

/** A picture holds what is in view. The CSV holds all the data, hidden or zoomed away or not. */
export async function saveChart(kind: ExportKind, figure: Figure): Promise<void> {
  const { title } = figure;
  const fileName = safeFileName(title, kind);
  if (kind === "csv") {
    const { plot } = figure.drawing;
    const table = plot.table();
    const rows = table.rows.map((row) => row.map(withoutRoundingError));
    return saveFile({ fileName, text: writeCsvTable(table.columns, rows, [title, ...plot.notes]) });
  }
  const sheet = layOutFigure(figure);
  if (kind === "svg") return saveFile({ fileName, text: drawSvg(sheet, title) });
  const canvas = document.createElement("canvas");
  sheet.draw(canvas, PNG_DENSITY);
  await savePng(canvas, title);
}
