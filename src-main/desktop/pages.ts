import { app, protocol, session } from "electron";
import { rendererFile } from "../renderer-files.ts";

const SCHEME = "boresight";
export const APP_URL = `${SCHEME}://app/`;

/** Compared as text, because `URL.origin` is "null" for a scheme that Node does not know. */
export const isAppUrl = (url: string): boolean => url.startsWith(APP_URL);

/** Must run before the app is ready. */
export function declarePages(): void {
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
  app.on("web-contents-created", (_event, contents) => {
    contents.on("will-navigate", (event) => {
      // A page's own reload counts as a navigation.
      if (event.url !== APP_URL) event.preventDefault();
    });
    contents.on("will-attach-webview", (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
  });
}

export function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...init } = await rendererFile(isAppUrl(url) ? new URL(url).pathname : "");
    return new Response(body, init);
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) =>
    answer(false),
  );
  session.defaultSession.setPermissionCheckHandler(() => false);
}
