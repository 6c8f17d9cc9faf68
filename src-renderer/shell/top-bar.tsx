import { Box, ChartSpline, ChevronDown, Folder, FolderOpen, GitCompareArrows } from "lucide-react";
import { Import, OctagonX, Plug, Radar } from "lucide-react";
import type { ReactElement } from "react";
import { Menu } from "../components/menu.tsx";
import { stopBench } from "../state/capture.ts";
import { openDialog } from "../state/dialogs.ts";
import { importFromDialog } from "../state/importing.ts";
import { showView, useView, VIEW_NAMES } from "../state/navigation.ts";
import { attempt } from "../state/notices.ts";
import { chooseProject, folderName } from "../state/projects.ts";
import { useApp } from "../state/store.ts";
import logo from "../styles/logo.svg";
import { COMMAND_KEY, VIEW_KEY } from "./commands.ts";
import { InstrumentStatus } from "./instrument-status.tsx";

const VIEW_TABS = {
  bench: { label: "Bench", Icon: Plug },
  sweep: { label: "Sweep", Icon: ChartSpline },
  pattern: { label: "Pattern", Icon: Radar },
  model: { label: "Model", Icon: Box },
  compare: { label: "Compare", Icon: GitCompareArrows },
};

function ProjectMenu(): ReactElement {
  const project = useApp((app) => app.project);
  const recent = useApp((app) => app.settings.recentProjects)
    .filter((folder) => folder !== project.folder)
    .map((folder) => ({
      label: folderName(folder),
      note: folder,
      icon: Folder,
      onSelect: () => void attempt("project.open", { folder }),
    }));
  return (
    <Menu
      label="Project"
      className="project-menu"
      items={[
        {
          label: "Open or start a project…",
          icon: FolderOpen,
          note: `${COMMAND_KEY}+O`,
          onSelect: chooseProject,
        },
        {
          label: "Import files…",
          icon: Import,
          note: `${COMMAND_KEY}+I`,
          onSelect: importFromDialog,
        },
        {
          label: "Import a sweep with its open, short and load…",
          icon: Import,
          onSelect: () => openDialog({ name: "correct" }),
        },
        ...(recent.length > 0 ? (["separator", ...recent] as const) : []),
      ]}
    >
      <img src={logo} alt="" />
      <span className="two-lines grow">
        <span className="hint">Boresight project</span>
        <strong className="truncate">{project.name}</strong>
      </span>
      <ChevronDown aria-hidden />
    </Menu>
  );
}

export function TopBar(): ReactElement {
  const current = useView();
  const virtual = useApp((app) => app.bench.virtual);
  return (
    <header className="top-bar" data-virtual={virtual}>
      <div className="top-bar-project" data-behind-dialogs>
        <ProjectMenu />
      </div>
      <nav aria-label="Views" data-behind-dialogs>
        {VIEW_NAMES.map((name, index) => {
          const { label, Icon } = VIEW_TABS[name];
          return (
            <button
              key={name}
              type="button"
              title={`${VIEW_KEY}+${index + 1}`}
              aria-current={name === current ? "page" : undefined}
              onClick={() => showView(name)}
            >
              <Icon aria-hidden />
              {label}
            </button>
          );
        })}
      </nav>
      <InstrumentStatus />
      <button
        type="button"
        className="stop-button"
        title="Halt the table and end the scan (Esc)"
        onClick={stopBench}
      >
        <OctagonX aria-hidden />
        STOP
      </button>
    </header>
  );
}
