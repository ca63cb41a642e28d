import { create } from "zustand";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import { writeRecipe } from "../../engine/recipe/write-recipe.ts";
import { DraftWriter, type Draft, type DraftContent } from "../../storage/drafts.ts";
import { toast } from "../kit/toasts.tsx";
import { outline } from "../steps/outline.ts";
import { saveRecipeFile } from "./files.ts";
import { claimDraft, remember } from "./tab-memory.ts";
import { currentWork, recipeOf, type Work } from "./work.ts";

interface Saving {
  /** The draft that holds the work on screen, if one does. */
  readonly draftId: string | undefined;
  /** Why the last save failed. */
  readonly failure: string | undefined;
}

export const useSaving = create<Saving>(() => ({ draftId: undefined, failure: undefined }));

/** What is known of the storage of one piece of work. */
interface Keeper {
  readonly writer: DraftWriter;
  draftId: string | undefined;
  /** The state that needs no saving, and the newest state. */
  kept: Work | undefined;
  latest: Work;
  writing: boolean;
}

const keepers = new WeakMap<Work["identity"], Keeper>();
let writes = 0;

/**
 * Declares that `work` needs no saving until it is edited.
 * @param own whether edits may go to `draft` itself, and not to a copy
 */
export function startsSafe(work: Work, draft?: Draft, own = false): Work {
  const writer = new DraftWriter(own ? draft : undefined);
  keepers.set(work.identity, { writer, draftId: draft?.id, kept: work, latest: work, writing: false });
  return work;
}

export function sameContent(a: Work, b: Work | undefined): boolean {
  return a.recipe === b?.recipe && a.samples === b.samples;
}

const LONGEST_ABOUT = 300;

/** Drafts often start alike, so their last steps tell them apart. */
function lastSteps(steps: Pipeline): string {
  const last = outline({ steps: steps.slice(-2) })
    .replace(/\n +/g, " › ")
    .replaceAll("\n", "; ");
  return steps.length > 2 ? `${steps.length} steps, ending in ${last}` : last;
}

function contentToSave(work: Work): DraftContent {
  const ops = work.recipe.steps.map((step) => step.op);
  const steps = ops.slice(0, 4).join(", ") + (ops.length > 4 ? "…" : "");
  return {
    title: work.recipe.name || (work.title ?? [work.samples[0]!.name, steps].filter(Boolean).join(": ")),
    about: (work.recipe.description || lastSteps(work.recipe.steps)).slice(0, LONGEST_ABOUT),
    text: writeRecipe(recipeOf(work), "compact"),
    blobs: Object.fromEntries(work.samples.flatMap(({ file }, index) => (file ? [[index, file]] : []))),
  };
}

function publish({ draftId, latest }: Keeper): void {
  if (latest.identity !== currentWork().identity) return;
  useSaving.setState({ draftId });
  remember("sample", latest.active);
  if (draftId) return remember("shown", { draft: draftId });
  remember("shown", { title: latest.title, text: contentToSave(latest).text });
}

/** Saves the work now, or as soon as the save before it is over. */
export function keep(work: Work): void {
  const keeper = keepers.get(work.identity) ?? {
    writer: new DraftWriter(),
    draftId: undefined,
    kept: undefined,
    latest: work,
    writing: false,
  };
  keepers.set(work.identity, keeper);
  keeper.latest = work;
  publish(keeper);
  if (!keeper.writing) void write(keeper);
}

export function tellFailure(message: string): void {
  toast(message, "error", { label: "Save a file", run: () => void saveRecipeFile() });
}

async function write(keeper: Keeper): Promise<void> {
  keeper.writing = true;
  writes++;
  while (!sameContent(keeper.latest, keeper.kept)) {
    keeper.kept = keeper.latest;
    try {
      await keeper.writer.save(contentToSave(keeper.latest));
      useSaving.setState({ failure: undefined });
    } catch (error) {
      const { message } = error as Error;
      if (message !== useSaving.getState().failure) tellFailure(message);
      useSaving.setState({ failure: message });
    }
    keeper.draftId = keeper.writer.id;
    if (keeper.draftId) void claimDraft(keeper.draftId);
    publish(keeper);
  }
  keeper.writing = false;
  writes--;
}

/** Whether closing the tab now could lose something. */
export function isAtRisk(): boolean {
  return writes > 0 || useSaving.getState().failure !== undefined;
}

/** A save takes a moment that a reload does not wait for. The tab's own storage is written at once. */
export function stashUnsaved(): void {
  remember("unsaved", isAtRisk() ? contentToSave(currentWork()).text : undefined);
}
