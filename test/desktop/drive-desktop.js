// Runs the built main and preload against the stand-in, and prints what happened as JSON.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import * as electron from "./stand-in-electron.js";

const { app, seen } = electron;
register("./stand-in-hooks.js", import.meta.url);

const loaded = once(app, "stand-in-loaded");
app.on("quit", () => seen.errors.forEach((error) => console.error(error)));
await import(pathToFileURL(process.argv[2]).href);
const [window] = await loaded;

// As in Electron's sandbox, the preload is a plain script that can require nothing else.
runInNewContext(readFileSync(window.options.webPreferences.preload, "utf8"), {
  require: (name) => ({ electron })[name],
});
const bridge = seen.exposed.boresight;
const events = [];
bridge.onEvent((...args) => events.push(args));

const { url } = window.webContents.mainFrame;
const page = await seen.fetch(url);
const { result: state } = await bridge.send("app.state", {});
await bridge.send("app.remember", { key: "theme", value: "dark" });
seen.menu
  .flatMap((menu) => menu.submenu ?? [])
  .find((item) => item.label === "Model")
  .click();
seen.senderFrame = { url: "https://other.invalid/", parent: null };

const report = {
  state,
  events,
  bridge: Object.keys(bridge),
  webPreferences: window.options.webPreferences,
  sandboxed: seen.sandboxed,
  page: {
    status: page.status,
    policy: page.headers.get("Content-Security-Policy"),
    html: await page.text(),
  },
  stranger: await bridge.send("app.state", {}).catch((error) => error.message),
  mayLeave: window.mayNavigateTo("https://other.invalid/"),
  popUp: window.openHandler({ url }),
  permissions: [
    await new Promise((answer) => seen.requestPermission(null, "media", answer)),
    seen.checkPermission(),
  ],
};
const quit = once(app, "quit");
window.close();
await quit;
console.log(JSON.stringify(report));
