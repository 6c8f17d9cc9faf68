import { z } from "zod";
import { modelSchema, type Model } from "../../shared/antenna/model.ts";
import type { StoredModel } from "../../shared/api/project.ts";
import { UserError } from "../../shared/errors.ts";
import { Documents } from "./documents.ts";
import type { Storage } from "./storage.ts";

const ACTIVE_MODEL = "active-model";

/** The models of a project, and which of them the measurements are laid over. */
export class ModelStore {
  private models = new Map<string, Model>();
  private chosenId: string | undefined;
  private readonly files: Documents<Model>;
  private readonly choices: Documents<{ id: string }>;

  constructor(
    storage: Storage,
    private readonly onChange: () => void,
  ) {
    this.files = new Documents(storage, "models", modelSchema);
    this.choices = new Documents(storage, "choices", z.object({ id: z.string() }));
  }

  async load(onDamaged: (error: unknown) => void): Promise<void> {
    this.models = await this.files.all(onDamaged);
    this.chosenId = (await this.choices.get(ACTIVE_MODEL).catch(onDamaged))?.id;
  }

  list(): StoredModel[] {
    return [...this.models].map(([id, model]) => ({ id, model }));
  }

  active(): StoredModel | undefined {
    const all = this.list();
    return all.find(({ id }) => id === this.chosenId) ?? all[0];
  }

  async save(
    model: Model,
    { id, activate = true }: { id?: string; activate?: boolean } = {},
  ): Promise<StoredModel> {
    id ??= await this.files.newId(model.name);
    await this.files.put(id, model);
    this.models.set(id, model);
    if (activate && id !== this.chosenId) await this.activate(id);
    else this.onChange();
    return { id, model };
  }

  async activate(id: string): Promise<void> {
    if (!this.models.has(id)) throw new UserError(`The open project has no model "${id}".`);
    await this.choices.put(ACTIVE_MODEL, { id });
    this.chosenId = id;
    this.onChange();
  }

  async remove(id: string): Promise<void> {
    if (this.models.size === 1)
      throw new UserError("A project keeps at least one model. Add another first.");
    await this.files.remove(id);
    this.models.delete(id);
    this.onChange();
  }
}
