import { readFile } from "node:fs/promises";
import path from "node:path";
import { builtFile } from "./install-paths.ts";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

// Styles may be inline because the report's preview, a sandboxed frame, carries its own.
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

/** Plain names only, so that no path can leave the renderer's folder. */
const ASSET_PATH = /^(\/[\w-][\w.-]*)+$/;

export interface RendererFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

/** A file of the built window, with the same headers behind both doors. */
export async function rendererFile(pathname: string): Promise<RendererFile> {
  const asset = pathname === "/" ? "/index.html" : pathname;
  const type = ASSET_PATH.test(asset) ? CONTENT_TYPES[path.extname(asset)] : undefined;
  const bytes = type && (await readFile(builtFile(`renderer${asset}`)).catch(() => undefined));
  return {
    status: bytes ? 200 : 404,
    headers: {
      "Content-Type": bytes ? type : "text/plain",
      "Content-Security-Policy": CONTENT_SECURITY_POLICY,
      "X-Content-Type-Options": "nosniff",
      "Referrer-Policy": "no-referrer",
      "Cache-Control": "no-cache",
    },
    body: new Uint8Array(bytes || Buffer.from("Not found.")),
  };
}
