import { z } from "zod";
import { remembered } from "./remembered.ts";
import { useLink } from "./store.ts";

const theme = remembered("theme", z.object({ chosen: z.enum(["light", "dark"]).optional() }));
const systemDark = matchMedia("(prefers-color-scheme: dark)");

function applyTheme(): void {
  const chosen = useLink.getState().app ? theme.get().chosen : undefined;
  const wanted = chosen ?? (systemDark.matches ? "dark" : "light");
  const { dataset } = document.documentElement;
  if (dataset.theme !== wanted) dataset.theme = wanted;
}

/** The theme is the system's until the user picks the other one. */
export function followTheme(): void {
  applyTheme();
  systemDark.addEventListener("change", applyTheme);
  useLink.subscribe(({ app }, before) => {
    if (app?.settings !== before.app?.settings) applyTheme();
  });
}

export function toggleTheme(): void {
  const dark = document.documentElement.dataset.theme !== "dark";
  theme.set({ chosen: dark === systemDark.matches ? undefined : dark ? "dark" : "light" });
  applyTheme();
}
