import type { FileInput, FileOutput } from "../../shared/api/define.ts";

/** Hands a file to the user: a download in the browser, a Save dialog on the desktop. */
export function saveBlob(fileName: string, blob: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveFile({ fileName, text }: FileOutput): void {
  saveBlob(fileName, new Blob([text], { type: "application/octet-stream" }));
}

/** Resolves with no files if the user cancels. */
export function pickFiles({ multiple = false } = {}): Promise<File[]> {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = multiple;
  return new Promise((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}

export function toFileInput(file: File): Promise<FileInput> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => {
      resolve({ name: file.name, base64: String(reader.result).split(";base64,")[1] ?? "" });
    });
    reader.addEventListener("error", () => {
      reject(new Error(`${file.name} could not be read. If it is a folder, drop the files in it.`));
    });
    reader.readAsDataURL(file);
  });
}
