import "./state/without-eval.ts";
import "@fontsource-variable/inter/wght.css";
import "./styles/index.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { listenForCommands } from "./shell/commands.ts";
import { followWorkbench } from "./state/store.ts";
import { followTheme } from "./state/theme.ts";

followWorkbench();
followTheme();
listenForCommands();
createRoot(document.getElementById("root")!).render(<App />);
