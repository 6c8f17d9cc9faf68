import os from "node:os";
import type { projectRequests } from "../../../shared/api/project.ts";
import type { Handlers, WorkbenchContext } from "../context.ts";

export function createHandlers(context: WorkbenchContext): Handlers<typeof projectRequests> {
  return {
    async "project.open"({ folder }) {
      // A path typed into the window has had no shell to expand it.
      const expanded = folder.replace(/^~(?=$|[/\\])/, () => os.homedir());
      const { info } = await context.projects.open(expanded);
      if (info.folder !== null) await context.settings.addRecentProject(info.folder);
      return info;
    },
    "project.pickFolder": () => context.pickFolder?.() ?? null,
    "project.saveModel": ({ model, ...options }) => context.project.models.save(model, options),
    async "project.activateModel"({ id }) {
      await context.project.models.activate(id);
      return null;
    },
    async "project.deleteModel"({ id }) {
      await context.project.models.remove(id);
      return null;
    },
  };
}
