import type { Issue } from "../engine/issues/failure.ts";
import { locate } from "../engine/issues/locate.ts";
import type { Recipe, RecipeIssue } from "../engine/recipe/recipe.ts";
import { stepAt } from "../engine/recipe/step-ids.ts";
import { definitionOf } from "../engine/steps/index.ts";
import type { Note } from "../formats/source.ts";
import type { IssueName, ProblemRow, Severity } from "./protocol.ts";

/** From this many on, alike problems fold into one row. */
const FOLD_FROM = 20;

/** Problems of one kind. A row is only worked out when it is asked for. */
export interface Section {
  readonly id: string;
  readonly severity: Severity;
  readonly count: number;
  readonly issues?: readonly Issue[];
  row(index: number): ProblemRow;
}

function section<Item>(
  id: string,
  severity: Severity,
  items: readonly Item[],
  row: (item: Item) => Omit<ProblemRow, "severity">,
): Section {
  return { id, severity, count: items.length, row: (index) => ({ severity, ...row(items[index]!) }) };
}

export function syntaxSection(issues: readonly Note[], severity: Severity = "error"): Section {
  return section(`syntax ${severity}`, severity, issues, ({ message, line, column }) => ({
    message,
    spot: { range: { line, column, endLine: line, endColumn: column + 1 } },
  }));
}

/** Each names its field as the form does, since a step may have several of one kind. */
export function recipeSection(issues: readonly RecipeIssue[], recipe: Recipe): Section {
  return section("recipe", "error", issues, ({ message, step, field }) => {
    const op = step && stepAt(recipe, step)?.op;
    const label = op && field && definitionOf(op).fields[field]?.label;
    return { message: label ? `${label}: ${message}` : message, step, field };
  });
}

export function noteSection(message: string): Section {
  return section("note", "error", [message], () => ({ message }));
}

function issueRow(issue: Issue): Omit<ProblemRow, "severity"> {
  const { message, key, step, place, path, causes } = locate(issue);
  return {
    message,
    key,
    step: step || undefined,
    spot: place && { range: place, path },
    causes: causes?.map((cause) => cause.message),
  };
}

function issueSection(id: string, severity: Severity, issues: readonly Issue[]): Section {
  const row = (index: number): ProblemRow => ({ severity, ...issueRow(issues[index]!), issue: [id, index] });
  return { id, severity, count: issues.length, issues, row };
}

/** A few issues stay in the order in which they arose; many are grouped by step and key. */
export function issueSections(issues: readonly Issue[], severity: Severity): Section[] {
  if (issues.length < FOLD_FROM) return [issueSection(severity, severity, issues)];
  const byStep = new Map<string, Map<string, Issue[]>>();
  for (const issue of issues) {
    let byKey = byStep.get(issue.step);
    if (!byKey) byStep.set(issue.step, (byKey = new Map()));
    let alike = byKey.get(issue.key);
    if (!alike) byKey.set(issue.key, (alike = []));
    alike.push(issue);
  }
  return [...byStep].flatMap(([step, byKey]) =>
    [...byKey].map(([key, alike]) => issueSection(`${severity} ${step} ${key}`, severity, alike)),
  );
}

/** The rows of the Problems pane. */
export class ProblemList {
  constructor(private readonly sections: readonly Section[]) {}

  count(severity: Severity): number {
    return this.sections.reduce((sum, each) => sum + (each.severity === severity ? each.count : 0), 0);
  }

  issue([id, index]: IssueName): Issue | undefined {
    return this.sections.find((each) => each.id === id)?.issues?.[index];
  }

  length(open: readonly string[]): number {
    return this.sections.reduce((sum, each) => sum + rowsIn(each, open), 0);
  }

  rows(open: readonly string[], from: number, count: number): ProblemRow[] {
    const rows: ProblemRow[] = [];
    let start = 0;
    for (const each of this.sections) {
      const length = rowsIn(each, open);
      for (let i = Math.max(0, from - start); i < length && rows.length < count; i++) {
        if (each.count < FOLD_FROM) rows.push(each.row(i));
        else if (i > 0) rows.push({ ...each.row(i - 1), inGroup: true });
        else rows.push({ ...each.row(0), group: { id: each.id, count: each.count, open: length > 1 } });
      }
      start += length;
    }
    return rows;
  }

  /** Up to `most` problems with a place, shared out among the sections. */
  marks(most: number): ProblemRow[] {
    const filled = this.sections.filter((each) => each.count > 0);
    const share = Math.ceil(most / filled.length);
    return filled
      .flatMap((each) => Array.from({ length: Math.min(share, each.count) }, (_, index) => each.row(index)))
      .filter((row) => row.spot);
  }
}

function rowsIn({ id, count }: Section, open: readonly string[]): number {
  return count < FOLD_FROM ? count : open.includes(id) ? count + 1 : 1;
}
