import { readDraft } from "../../engine/recipe/read-recipe.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { listDrafts, loadDraft, StorageError } from "../../storage/drafts.ts";
import { toast } from "../kit/toasts.tsx";
import { isAtRisk, keep, sameContent, startsSafe, stashUnsaved } from "./autosave.ts";
import { claimDraft, recall, remember } from "./tab-memory.ts";
import { keepUnreadableText } from "./typed-recipe.ts";
import { change, currentWork, useWork, workOf, type Work } from "./work.ts";

/** If the browser's storage takes longer than this many milliseconds, the page starts without waiting for it. */
const LONGEST_WAIT = 2000;

/** Starts work that can be had again, so that it becomes a draft only when it is edited. */
export function openExample(recipe: Recipe, title?: string): void {
  change(() => startsSafe(workOf(recipe, title)));
}

async function draftWork(id: string): Promise<Work | undefined> {
  const draft = await loadDraft(id);
  if (!draft) return undefined;
  const files = new Map(Object.entries(draft.blobs).map(([index, blob]) => [Number(index), blob]));
  const work = workOf(readDraft(draft.text).recipe, draft.title, files);
  return startsSafe(work, draft, await claimDraft(id));
}

function cannotOpen(error: unknown): undefined {
  const { message } = error as Error;
  toast(
    error instanceof StorageError ? message : `The draft cannot be opened, and is left as it is: ${message}`,
    "error",
  );
}

export async function openDraft(id: string): Promise<void> {
  try {
    const work = await draftWork(id);
    if (work) change(() => work);
    else toast("That draft has been deleted", "warning");
  } catch (error) {
    cannotOpen(error);
  }
}

/** The work that the address holds, for as long as it does. */
let linked: Work | undefined;

async function linkWork(): Promise<Work | undefined> {
  const { hash } = location;
  if (hash.length < 2) return undefined;
  try {
    const { isLink, readLink } = await import("../../storage/link.ts");
    return isLink(hash) ? (linked = startsSafe(workOf(readLink(hash).recipe))) : undefined;
  } catch (error) {
    toast((error as Error).message, "error");
    return undefined;
  }
}

/** What this tab showed before a reload, or else the newest draft. */
async function earlierWork(): Promise<Work | undefined> {
  const memory = recall("shown");
  if (memory && "text" in memory) return startsSafe(workOf(readDraft(memory.text).recipe, memory.title));
  const id = memory?.draft ?? (await listDrafts())[0]?.id;
  return id === undefined ? undefined : draftWork(id);
}

/** The earlier work, with the last changes that did not reach its draft. */
function caughtUp(earlier: Work | undefined): Work | undefined {
  const text = recall("unsaved");
  remember("unsaved", undefined);
  if (text === undefined) return earlier;
  const work = workOf(readDraft(text).recipe, earlier?.title);
  const samples = work.samples.map((sample) => {
    const file =
      sample.text === "" ? earlier?.samples.find(({ name }) => name === sample.name)?.file : undefined;
    return file ? { ...sample, file } : sample;
  });
  return { ...work, samples, identity: earlier?.identity ?? work.identity };
}

function onLastSample(work: Work | undefined): Work | undefined {
  const active = recall("sample") ?? 0;
  return work?.samples[active] ? { ...work, active } : work;
}

/** Opens the link in the address or the earlier work, and from then on saves every change. */
export async function startPersistence(): Promise<void> {
  const first = startsSafe(currentWork());
  useWork.subscribe(({ work }, { work: before }) => {
    if (work === before) return;
    if (location.hash && !sameContent(work, linked) && before !== first)
      history.replaceState(null, "", location.pathname + location.search);
    keep(work);
  });
  addEventListener("hashchange", () => void linkWork().then((work) => work && change(() => work)));
  addEventListener("beforeunload", (event) => isAtRisk() && event.preventDefault());
  addEventListener("pagehide", stashUnsaved);

  const restore = async (): Promise<void> => {
    const work =
      (await linkWork()) ??
      onLastSample(await earlierWork().catch(cannotOpen).then(caughtUp).catch(cannotOpen));
    if (currentWork() === first) useWork.setState({ work: work ?? { ...first } });
    keepUnreadableText();
  };
  await Promise.race([restore(), new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT))]);
}
