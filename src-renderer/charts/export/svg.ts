import { Context } from "svgcanvas";
import type { Sheet } from "./figure.ts";

/** Word, Inkscape and LaTeX disagree on `dominant-baseline`, so text is moved by this many ems. */
const BASELINE_SHIFTS: Record<string, number> = {
  central: 0.35,
  "text-before-edge": 0.85,
  "text-after-edge": -0.2,
};

function tidy(svg: SVGSVGElement): void {
  for (const text of svg.querySelectorAll("text")) {
    const shift = BASELINE_SHIFTS[text.getAttribute("dominant-baseline") ?? ""] ?? 0;
    const y = Number(text.getAttribute("y")) + shift * parseFloat(text.getAttribute("font-size")!);
    text.setAttribute("y", `${y}`);
    text.removeAttribute("dominant-baseline");
  }
  for (const element of [...svg.querySelectorAll("*")].reverse()) {
    if (element.matches("g:empty, path:not([d])")) element.remove();
    for (const { name, value } of Array.from(element.attributes)) {
      if (["", "undefined", "null", "matrix(1 0 0 1 0 0)"].includes(value)) {
        element.removeAttribute(name);
      } else if (["d", "x", "y"].includes(name)) {
        const rounded = value.replace(/-?\d+\.\d+(e-\d+)?/g, (n) => `${+Number(n).toFixed(2)}`);
        element.setAttribute(name, rounded);
      }
    }
  }
}

export function drawSvg(sheet: Sheet, title: string): string {
  const { width, height } = sheet;
  const context = new Context({ width, height });
  const canvas = { getContext: () => context };
  Object.assign(context, { canvas });
  sheet.draw(canvas as unknown as HTMLCanvasElement, 1);
  const svg = context.getSvg();
  tidy(svg);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  // The serialiser declares the namespace itself, and twice is not XML.
  svg.removeAttribute("xmlns");
  const name = document.createElementNS(svg.namespaceURI, "title");
  name.textContent = title;
  svg.prepend(name);
  // A name may hold control characters, which XML cannot.
  const text = new XMLSerializer().serializeToString(svg).replace(/\p{Cc}/gu, " ");
  return `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`;
}
