import { existsSync } from "node:fs";
import path from "node:path";
import type { appRequests } from "../../../shared/api/app.ts";
import { messageOf } from "../../../shared/errors.ts";
import type { Project } from "../../project/project.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";
import { homeFolder } from "../settings-store.ts";

export function createHandlers(context: WorkbenchContext): Handlers<typeof appRequests> {
  const report = (error: unknown): void => context.notify("error", messageOf(error));

  function lastProject(): string {
    const [last] = context.settings.current.recentProjects;
    if (last !== undefined && existsSync(last)) return last;
    if (last !== undefined)
      context.notify("warning", `The last project, ${last}, is no longer there.`);
    return path.join(homeFolder(), "First project");
  }

  async function provideModel(project: Project): Promise<void> {
    if (!project.models.active())
      await project.models.save(await context.request("model.default", {}));
  }

  let prepared: Promise<void> | undefined;
  function prepare(): Promise<void> {
    context.projects.onOpened((project) => provideModel(project).catch(report));
    return context.settings.load();
  }

  return {
    "app.state": () => context.state.current,
    async "app.start"({ folder }) {
      await (prepared ??= prepare());
      await context.request("project.open", { folder: folder ?? lastProject() });
      await context.request("bench.restore", {}).catch(report);
      return null;
    },
    async "app.remember"({ key, value }) {
      await context.settings.remember(key, value);
      return null;
    },
    "app.dismiss"({ id }) {
      context.state.dismiss(id);
      return null;
    },
  };
}
