import { chromium } from "playwright-core";
import { findProgram } from "../../../scripts/outside.js";

export function launchChromium() {
  return chromium.launch({
    executablePath: findProgram("chromium", "chromium-browser", "google-chrome"),
    // Software WebGL, for machines without a graphics card.
    args: ["--enable-unsafe-swiftshader"],
  });
}
