import { create } from "zustand";
import type { Recipe, Sample } from "../../engine/recipe/recipe.ts";
import { FIRST_EXAMPLE } from "./first-example.ts";

/** Above this many characters or bytes, a sample is kept as a file and shown in the viewer, not in the editor. */
export const LARGE_SAMPLE = 500_000;

export interface OpenSample extends Sample {
  /** Names it to the worker and to React, whatever it is renamed to. */
  readonly key: string;
  /** Holds a large sample, whose `text` then is empty. */
  readonly file?: Blob;
}

/** What the user is making. It is all that is stored and undone; everything else is derived. */
export interface Work {
  /** Stays the same through edits, and so ties the work to its draft. */
  readonly identity: object;
  readonly title: string | undefined;
  /** Without samples. A field of the kind `value` may hold half-typed JSON. */
  readonly recipe: Recipe;
  readonly samples: readonly OpenSample[];
  readonly active: number;
}

interface History {
  readonly work: Work;
  readonly past: readonly Work[];
  readonly future: readonly Work[];
}

const MOST_UNDO_STEPS = 300;
/** Keystrokes in one field that are closer than this, in milliseconds, are undone together. */
const TYPING_PAUSE = 1500;

let lastKey = 0;

export function openSample(sample: Sample, file?: Blob): OpenSample {
  return { ...sample, key: String(++lastKey), ...contentOf(file ?? sample.text) };
}

export function contentOf(content: string | Blob): Pick<OpenSample, "text" | "file"> {
  if (typeof content !== "string") return { text: "", file: content };
  return content.length > LARGE_SAMPLE ? contentOf(new Blob([content])) : { text: content, file: undefined };
}

export function workOf(
  { samples = [], ...recipe }: Recipe,
  title?: string,
  files?: ReadonlyMap<number, Blob>,
): Work {
  const given = samples.length > 0 ? samples : [{ name: "sample", text: "" }];
  return {
    identity: {},
    title,
    recipe,
    samples: given.map((sample, i) => openSample(sample, files?.get(i))),
    active: 0,
  };
}

export const useWork = create<History>(() => ({ work: workOf(FIRST_EXAMPLE), past: [], future: [] }));

export function currentWork(): Work {
  return useWork.getState().work;
}

export function activeSample({ samples, active }: Work): OpenSample {
  return samples[active]!;
}

let typing = { field: "", at: 0 };

/** Makes a change that can be undone. `field` names what is being typed in, if anything is. */
export function change(edit: (work: Work) => Work, field = ""): void {
  const { work, past } = useWork.getState();
  const next = edit(work);
  if (next === work) return;
  const continues = field !== "" && field === typing.field && Date.now() - typing.at < TYPING_PAUSE;
  typing = { field, at: Date.now() };
  useWork.setState({
    work: next,
    past: continues ? past : [...past, work].slice(-MOST_UNDO_STEPS),
    future: [],
  });
}

export function changeRecipe(edit: (recipe: Recipe) => Recipe, field?: string): void {
  change((work) => {
    const recipe = edit(work.recipe);
    return recipe === work.recipe ? work : { ...work, recipe };
  }, field);
}

export function withSample(work: Work, key: string, fields: Partial<OpenSample>): Work {
  return { ...work, samples: work.samples.map((each) => (each.key === key ? { ...each, ...fields } : each)) };
}

export function changeSample(key: string, fields: Partial<OpenSample>, field?: string): void {
  change((work) => withSample(work, key, fields), field);
}

export function showSample(active: number): void {
  useWork.setState(({ work }) => ({ work: { ...work, active } }));
}

export function undo(): void {
  const { work, past, future } = useWork.getState();
  typing.field = "";
  if (past.length > 0)
    useWork.setState({ work: past.at(-1)!, past: past.slice(0, -1), future: [work, ...future] });
}

export function redo(): void {
  const { work, past, future } = useWork.getState();
  typing.field = "";
  if (future.length > 0)
    useWork.setState({ work: future[0]!, past: [...past, work], future: future.slice(1) });
}

/** The work as one recipe. A large sample's text is empty in it. */
export function recipeOf({ recipe, samples }: Work): Recipe {
  return { ...recipe, samples: samples.map(({ name, text, expected }) => ({ name, text, expected })) };
}
