const LONGEST_STEM_BYTES = 120;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(?:\.|$)/i;

/** The last part of a path of either system. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** In lower case and without its dot; empty where there is none. */
export function extensionOf(path: string): string {
  return /.\.([^.]{1,8})$/.exec(baseName(path))?.[1]!.toLowerCase() ?? "";
}

/** A file's name without folder or extension. */
export function stemOf(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]{1,8}$/, "");
}

/** A name that stays inside its folder, and is legal on Linux, macOS and Windows. */
export function safeFileName(name: string, extension = ""): string {
  const legal = name.slice(0, 1000).replace(/[\p{Cc}\p{Cf}\p{Cs}<>:"/\\|?*]+/gu, "_");
  const { read } = new TextEncoder().encodeInto(legal, new Uint8Array(LONGEST_STEM_BYTES));
  const stem = legal.slice(0, read).replace(/^[-.\s_]+|[.\s]+$/g, "") || "untitled";
  const suffix = extension.replace(/^\.?(?=.)/, ".");
  return `${WINDOWS_DEVICE.test(stem) ? "_" : ""}${stem}${suffix}`;
}
