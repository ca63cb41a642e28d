import { openDB, type DBSchema, type IDBPDatabase } from "idb";

/** Samples that are too large to be text, by their index among the recipe's samples. */
export type DraftBlobs = Readonly<Record<number, Blob>>;

export interface DraftContent {
  readonly title: string;
  /** A line that tells it from drafts with the same title. */
  readonly about?: string;
  /** The recipe, as `writeRecipe` gives it and `readDraft` reads it. */
  readonly text: string;
  readonly blobs?: DraftBlobs;
}

/** What the list of recent work shows of a draft. */
export interface DraftSummary {
  readonly id: string;
  readonly title: string;
  readonly about?: string;
  /** When it was last saved, in milliseconds since 1970. */
  readonly time: number;
  /** About how many bytes it takes. */
  readonly size: number;
  /** How many times it has been saved. */
  readonly revision: number;
}

export interface Draft extends DraftSummary, DraftContent {
  readonly blobs: DraftBlobs;
}

export class StorageError extends Error {
  override readonly name = "StorageError";

  constructor(
    readonly reason: "full" | "blocked",
    message: string,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

/** Three stores, so that listing reads no recipe and typing rewrites no large sample. */
interface Schema extends DBSchema {
  drafts: { key: string; value: DraftSummary };
  texts: { key: string; value: string };
  blobs: { key: [string, number]; value: Blob };
}

const STORES = ["drafts", "texts", "blobs"] as const;

let connection: Promise<IDBPDatabase<Schema>> | undefined;

function connect(): Promise<IDBPDatabase<Schema>> {
  return (connection ??= openDB<Schema>("graft", 1, {
    upgrade(database) {
      database.createObjectStore("drafts", { keyPath: "id" });
      database.createObjectStore("texts");
      database.createObjectStore("blobs");
    },
    blocking: disconnect,
    terminated: disconnect,
  }));
}

function disconnect(): void {
  connection?.then(
    (database) => database.close(),
    () => {},
  );
  connection = undefined;
}

/** Every failure of the browser's storage comes out as a StorageError, and the next call connects anew. */
async function withDatabase<Result>(
  work: (database: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(await connect());
  } catch (error) {
    disconnect();
    throw storageError(error);
  }
}

function storageError(cause: unknown): StorageError {
  const name = (cause as Error | undefined)?.name;
  if (name === "QuotaExceededError") {
    const advice = "Delete old drafts under Recent, or save the recipe to a file.";
    return new StorageError(
      "full",
      `Browser storage is full, so your work is not being saved. ${advice}`,
      cause,
    );
  }
  const why =
    name === "VersionError"
      ? "A newer Graft holds the drafts in this browser"
      : "This browser blocks storage";
  return new StorageError(
    "blocked",
    `${why}, so your work is not being saved. Save the recipe to a file.`,
    cause,
  );
}

let askedToPersist = false;

/**
 * A browser may delete a site's storage when the disk is short, unless it has agreed to keep it. Firefox asks the
 * user, so this waits until there is a draft to keep.
 */
function askToPersist(): void {
  if (askedToPersist) return;
  askedToPersist = true;
  // A page served over plain HTTP has no `storage`.
  (navigator.storage as StorageManager | undefined)?.persist?.().catch(() => {});
}

function blobsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

/**
 * The newest first.
 * @throws StorageError, as does everything here
 */
export function listDrafts(): Promise<DraftSummary[]> {
  return withDatabase(async (database) => (await database.getAll("drafts")).sort((a, b) => b.time - a.time));
}

export function loadDraft(id: string): Promise<Draft | undefined> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES);
    const [summary, text, keys, blobs] = await Promise.all([
      transaction.objectStore("drafts").get(id),
      transaction.objectStore("texts").get(id),
      transaction.objectStore("blobs").getAllKeys(blobsOf(id)),
      transaction.objectStore("blobs").getAll(blobsOf(id)),
      transaction.done,
    ]);
    if (!summary || text === undefined) return undefined;
    return { ...summary, text, blobs: Object.fromEntries(keys.map(([, index], i) => [index, blobs[i]!])) };
  });
}

export function deleteDraft(id: string): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES, "readwrite");
    await Promise.all([
      transaction.objectStore("drafts").delete(id),
      transaction.objectStore("texts").delete(id),
      transaction.objectStore("blobs").delete(blobsOf(id)),
      transaction.done,
    ]);
  });
}

/** Puts a deleted draft back as it was. */
export function restoreDraft({ text, blobs, ...summary }: Draft): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES, "readwrite");
    await Promise.all([
      transaction.objectStore("drafts").put(summary),
      transaction.objectStore("texts").put(text, summary.id),
      ...Object.entries(blobs).map(([index, blob]) =>
        transaction.objectStore("blobs").put(blob, [summary.id, Number(index)]),
      ),
      transaction.done,
    ]).catch((error: unknown) => {
      throw transaction.error ?? error;
    });
  });
}

/** Not `randomUUID`, which a page served over plain HTTP lacks. */
function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join("");
}

/** A large sample that did not fit is not tried again with every keystroke, but after this many milliseconds. */
const RETRY_AFTER = 30_000;

/**
 * Saves one piece of work, again and again. It writes over the revision that it last saw and no other: if another
 * tab has saved or deleted the draft since, it carries on under a new id.
 */
export class DraftWriter {
  private queue: Promise<unknown> = Promise.resolve();
  /** When each large sample last did not fit. */
  private readonly refused = new WeakMap<Blob, number>();

  /** @param last the draft to carry on from; without one, the first save starts a new draft */
  constructor(private last?: Draft) {}

  /** The id under which the work was last saved. */
  get id(): string | undefined {
    return this.last?.id;
  }

  /** Gives the draft's id. Calls may overlap: they are written in order. A Blob is written only when it is new. */
  save(content: DraftContent): Promise<string> {
    const saved = this.queue.then(() => this.writeStepsFirst(content));
    this.queue = saved.catch(() => {});
    return saved;
  }

  /**
   * A large sample that does not fit must not take the steps with it. They go first, because for a moment after
   * refusing a large write, Chromium may refuse a small one too.
   */
  private async writeStepsFirst(content: DraftContent): Promise<string> {
    const blobs = Object.entries(content.blobs ?? {});
    const known = Object.values(this.last?.blobs ?? {});
    askToPersist();
    const stored = blobs.filter(([, blob]) => known.includes(blob));
    const id = await this.write({ ...content, blobs: Object.fromEntries(stored) });
    if (stored.length === blobs.length) return id;

    const message =
      "Browser storage is full: your steps are saved, but a large sample is not. Keep its file.";
    const waiting = blobs.some(([, blob]) => Date.now() - (this.refused.get(blob) ?? 0) < RETRY_AFTER);
    if (waiting) throw new StorageError("full", message);
    return this.write(content).catch((error: StorageError) => {
      if (error.reason !== "full") throw error;
      for (const [, blob] of blobs) if (!known.includes(blob)) this.refused.set(blob, Date.now());
      throw new StorageError("full", message, error);
    });
  }

  private write({ title, about, text, blobs = {} }: DraftContent): Promise<string> {
    return withDatabase(async (database) => {
      const transaction = database.transaction(STORES, "readwrite");
      const put = async (): Promise<Draft> => {
        const stored = this.last && (await transaction.objectStore("drafts").get(this.last.id));
        const base = stored?.revision === this.last?.revision ? this.last : undefined;
        const id = base?.id ?? newId();
        const size = Object.values(blobs).reduce((sum, blob) => sum + blob.size, text.length);
        const summary = { id, title, about, time: Date.now(), size, revision: (base?.revision ?? 0) + 1 };
        const changed = Object.keys({ ...base?.blobs, ...blobs })
          .map(Number)
          .filter((index) => blobs[index] !== base?.blobs[index]);
        const store = transaction.objectStore("blobs");
        await Promise.all([
          transaction.objectStore("drafts").put(summary),
          transaction.objectStore("texts").put(text, id),
          ...changed.map((index) =>
            blobs[index] ? store.put(blobs[index], [id, index]) : store.delete([id, index]),
          ),
        ]);
        return { ...summary, text, blobs: { ...blobs } };
      };
      // When a transaction aborts, its requests say only that; the transaction knows why.
      [this.last] = await Promise.all([put(), transaction.done]).catch((error: unknown) => {
        throw transaction.error ?? error;
      });
      return this.last.id;
    });
  }
}
