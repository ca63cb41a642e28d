import type { PlainPath } from "../json/paths/path.ts";
import { childOf } from "../json/paths/select.ts";
import type { Container } from "../json/values/value.ts";
import { markOf } from "./marks.ts";
import {
  childStarts,
  isOpenable,
  outlineRows,
  rowCount,
  rowOfPath,
  type Folding,
  type Outline,
} from "./outline.ts";
import type { Folds, Row } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

/** The toggled paths as a tree. Only containers on the way to one are counted anew; all others are as ever. */
class FoldNode implements Folding {
  private readonly children = new Map<string | number, FoldNode>();
  private known: { readonly slots: Container["slots"]; readonly starts: Float64Array } | undefined;

  constructor(
    private readonly all: boolean,
    private folded = all,
  ) {}

  toggle([name, ...rest]: PlainPath): void {
    if (name === undefined) return void (this.folded = !this.all);
    if (!this.children.has(name)) this.children.set(name, new FoldNode(this.all));
    this.children.get(name)!.toggle(rest);
  }

  child(name: string | number): FoldNode {
    return this.children.get(name) ?? new FoldNode(this.all);
  }

  starts(container: Container): Float64Array | undefined {
    if (this.folded) return undefined;
    if (!this.all && this.children.size === 0) return childStarts(container);
    if (this.known?.slots !== container.slots)
      this.known = { slots: container.slots, starts: this.count(container) };
    return this.known.starts;
  }

  private count(container: Container): Float64Array {
    const starts = this.all
      ? new Float64Array(container.length + 1).map((_, index) => index + 1)
      : childStarts(container).slice();
    const gains = new Map<number, number>();
    for (const [name, node] of this.children) {
      const child = childOf(container, name);
      if (!child || !isOpenable(child)) continue;
      const rows = (node.starts(child)?.at(-1) ?? 0) + 1;
      const index = container.kind === "object" ? container.indexOf(String(name)) : Number(name);
      gains.set(index, rows - (this.all ? 1 : rowCount(child)));
    }
    for (let index = Math.min(...gains.keys()), gain = 0; index < container.length; index++)
      starts[index + 1]! += gain += gains.get(index) ?? 0;
    return starts;
  }
}

/** Scrolling asks about the same folds again and again. */
const lastFolding = new WeakMap<Outline, { readonly question: string; readonly root: FoldNode }>();

function foldingOf(outline: Outline, folds: Folds): FoldNode {
  const question = JSON.stringify(folds);
  const last = lastFolding.get(outline);
  if (last?.question === question) return last.root;
  const root = new FoldNode(folds.all, false);
  for (const path of folds.toggled) root.toggle(path);
  lastFolding.set(outline, { question, root });
  return root;
}

export interface TreeWindow {
  readonly length: number;
  readonly rows: readonly Row[];
}

/** Some rows of a folded outline, with the run's errors marked. */
export function treeWindow(
  run: SampleRun,
  outline: Outline,
  from: number,
  count: number,
  folds: Folds = { all: false, toggled: [] },
): TreeWindow {
  const folding = foldingOf(outline, folds);
  const { value, records } = outline;
  const all = isOpenable(value) ? folding.starts(value)!.at(-1)! + 1 : 1;
  const rows = outlineRows(outline, from, count, {
    folding,
    sourceLines: outline === run.input.outline,
    markOf: (each, whole) => markOf(run, each, whole),
  });
  return { length: records ? Math.max(0, all - 2) : all, rows };
}

/** The folds in which the row `at` of the whole outline is shown, and its row then. */
export function unfoldTo(
  outline: Outline,
  { all, toggled }: Folds,
  at: number,
): { folds: Folds; row: number } {
  const path = outlineRows(outline, at, 1)[0]?.path ?? [];
  const around = path.slice(1).map((_, index) => path.slice(0, index + 1));
  const keys = new Set(around.map((each) => JSON.stringify(each)));
  const others = toggled.filter((each) => !keys.has(JSON.stringify(each)));
  const folds = { all, toggled: all ? [...others, ...around] : others };
  return { folds, row: rowOfPath(outline, path, foldingOf(outline, folds)) };
}
