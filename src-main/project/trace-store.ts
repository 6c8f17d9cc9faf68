import type { Step } from "../../shared/api/step.ts";
import type { TraceSummary } from "../../shared/api/trace.ts";
import { UserError } from "../../shared/errors.ts";
import { traceColour } from "../../shared/palette.ts";
import type { Trace } from "../../shared/trace.ts";
import { Documents } from "./documents.ts";
import type { Storage } from "./storage.ts";
import { outlineOf } from "./trace-outline.ts";
import { traceEntrySchema, traceSchema, type TraceEntry } from "./trace-schema.ts";

export type TraceChanges = Partial<Omit<TraceEntry, "outline">>;

interface Slot {
  entry: TraceEntry;
  revision: number;
  /** Set while the data is newer than the disk, or has no disk to go to. */
  held?: Trace;
  cached?: WeakRef<Trace>;
}

// Shared by all projects, so that a window never takes one project's trace for another's.
let lastRevision = Date.now();

/** The traces of a project: raw data in `raw/`, and what the user made of it in `traces/`. */
export class TraceStore {
  private readonly slots = new Map<string, Slot>();
  private readonly entries: Documents<TraceEntry>;
  private readonly data: Documents<Trace>;
  private updating: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly storage: Storage,
    private readonly onChange: () => void,
  ) {
    this.entries = new Documents(storage, "traces", traceEntrySchema);
    this.data = new Documents(storage, "raw", traceSchema);
  }

  async load(onDamaged: (error: unknown) => void): Promise<void> {
    const entries = await this.entries.all(onDamaged);
    // Raw data is written first, so a crash or a damaged entry can leave it unlisted.
    for (const id of new Set([...(await this.data.ids()), ...entries.keys()])) {
      const raw = entries.has(id) ? undefined : await this.data.get(id).catch(onDamaged);
      const entry = raw ? this.newEntry(raw, []) : entries.get(id);
      if (entry) this.slots.set(id, { entry, revision: ++lastRevision });
    }
  }

  /** Oldest first, without the deleted ones. */
  list(): TraceSummary[] {
    const kept = [...this.slots].filter(([, slot]) => !slot.entry.deleted);
    return kept.map(([id]) => this.summary(id));
  }

  has(id: string): boolean {
    return this.slots.has(id);
  }

  summary(id: string): TraceSummary {
    const { entry, revision } = this.slot(id);
    const { outline, deleted: _, ...shown } = entry;
    return { ...outline, ...shown, id, revision };
  }

  /** Stores a new trace and gives its id. */
  async add(raw: Trace, steps: Step[] = []): Promise<string> {
    const id = await this.data.newId(raw.name);
    const slot: Slot = { entry: this.newEntry(raw, steps), revision: ++lastRevision };
    await this.writeRaw(id, slot, raw);
    await this.entries.put(id, slot.entry);
    this.slots.set(id, slot);
    this.onChange();
    return id;
  }

  /** Shows the data of a capture in progress, whose journal is what keeps it safe. */
  grow(id: string, raw: Trace): void {
    const slot = this.slot(id);
    slot.held = raw;
    slot.entry = { ...slot.entry, outline: outlineOf(raw) };
    slot.revision = ++lastRevision;
    this.onChange();
  }

  /** Like `grow`, and writes the data out: when a capture ends, stops or is recovered. */
  async settle(id: string, raw: Trace): Promise<void> {
    this.grow(id, raw);
    await this.writeRaw(id, this.slot(id), raw);
    await this.update(id, {});
  }

  /** The data as it was captured or imported, under its present name and notes. */
  async raw(id: string): Promise<Trace> {
    const slot = this.slot(id);
    const raw = slot.held ?? slot.cached?.deref() ?? (await this.data.get(id));
    if (!raw) {
      throw new UserError(
        `The data of "${slot.entry.name}" is missing: restore raw/${id}.json in the project folder from a backup.`,
      );
    }
    slot.cached = new WeakRef(raw);
    const { name, notes } = slot.entry;
    return { ...raw, name, provenance: { ...raw.provenance, notes: notes || undefined } };
  }

  update(id: string, changes: TraceChanges): Promise<void> {
    const given = Object.fromEntries(
      Object.entries(changes).filter(([, value]) => value !== undefined),
    );
    const updated = this.updating.then(async () => {
      const slot = this.slot(id);
      await this.entries.put(id, { ...slot.entry, ...given });
      slot.entry = { ...slot.entry, ...given };
      if (["name", "notes", "steps"].some((key) => key in given)) slot.revision = ++lastRevision;
      this.onChange();
    });
    this.updating = updated.catch(() => {});
    return updated;
  }

  private async writeRaw(id: string, slot: Slot, raw: Trace): Promise<void> {
    slot.held = raw;
    if (this.storage.folder === null) return;
    await this.data.put(id, raw);
    slot.cached = new WeakRef(raw);
    if (slot.held === raw) slot.held = undefined;
  }

  private newEntry(raw: Trace, steps: Step[]): TraceEntry {
    return {
      name: raw.name,
      notes: raw.provenance.notes ?? "",
      colour: traceColour(this.slots.size),
      visible: true,
      deleted: false,
      steps,
      outline: outlineOf(raw),
    };
  }

  private slot(id: string): Slot {
    const slot = this.slots.get(id);
    if (!slot)
      throw new UserError(`The open project has no trace "${id}". Pick one from its list.`);
    return slot;
  }
}
