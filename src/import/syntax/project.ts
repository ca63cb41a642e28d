import { ImportError, MAX_SOURCE_LENGTH, type ImportOptions, type Place, type ScalaFile } from "../result.ts";
import { parseScala } from "./parse.ts";
import { Source, type Span } from "./source.ts";
import { withoutTranscript } from "./transcript.ts";
import type { Node } from "./tree.ts";

const PACKAGE = /^[ \t]*package[ \t]+(?!object\b)([\w.`]+)/gm;
/** A class, trait or object at any depth, and what Scala 3 lets stand outside them. */
const DECLARED = /\b(?:class|trait|object|enum)[ \t]+`?(\w+)|^(?:\w+ )?(?:val|def|given|type) (\w+)/gm;
const TEST_FOLDER = /(?:^|[\\/])(?:test|it)[\\/]/;

export interface ParsedFile {
  readonly source: Source;
  readonly statements: readonly Node[];
  /** Those whose members it sees, its own first. */
  readonly packages: readonly string[];
}

/** For `package a.b` and then `package c`: a.b.c and a.b. */
function packagesOf(clauses: readonly string[]): string[] {
  return clauses.map((_, i) => clauses.slice(0, i + 1).join(".")).reverse();
}

function parsed(source: Source): ParsedFile {
  const statements = parseScala(source);
  const clauses = statements.flatMap((node) => (node.kind === "package" ? node.path.join(".") : []));
  return { source, statements, packages: packagesOf(clauses.slice(0, 8)) };
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The text to import and the other files. One of those is parsed only when a name leads to it. */
export class Project {
  readonly main: ParsedFile;
  /** Why a file that a name led to is passed over. */
  readonly unreadable: string[] = [];
  private readonly files = new Map<ScalaFile, ParsedFile | undefined>();
  private readonly others: readonly ScalaFile[];
  private index: Map<string, { readonly file: ScalaFile; readonly within: string }[]> | undefined;
  private readonly packages = new Set<string>();
  private readonly heirs = new Map<string, string[]>();
  private nextBase: number;

  /** @throws ImportError */
  constructor(text: string, { name = "", others = [] }: ImportOptions) {
    this.main = parsed(new Source(withoutTranscript(text)));
    this.nextBase = text.length + 1;
    const distance = (file: ScalaFile): number =>
      (TEST_FOLDER.test(file.name) ? name.length : 0) - sharedLength(file.name, name);
    this.others = others.filter((file) => file.text !== text).sort((a, b) => distance(a) - distance(b));
  }

  get filesRead(): string[] {
    return [...this.files].flatMap(([{ name }, file]) => (file ? name : []));
  }

  sourceAt(offset: number): Source {
    if (offset <= this.main.source.text.length) return this.main.source;
    return [...this.files.values()].findLast((file) => file && file.source.base <= offset)!.source;
  }

  slice(span: Span): string {
    return this.sourceAt(span.start).slice(span);
  }

  place(offset: number): Place {
    return this.sourceAt(offset).place(offset);
  }

  /** The files that may declare `name`, nearest first. @param within their package, if it is known */
  *declaring(name: string, within?: string): Generator<ParsedFile> {
    if (within === undefined || within === (this.main.packages[0] ?? "")) yield this.main;
    for (const entry of (this.index ??= this.indexed()).get(name) ?? []) {
      const file = within === undefined || entry.within === within ? this.read(entry.file) : undefined;
      if (file) yield file;
    }
  }

  /** Whether a file is in the package, or in one inside it. */
  hasPackage(name: string): boolean {
    this.index ??= this.indexed();
    return this.packages.has(name);
  }

  /** The names of the classes and objects that seem to extend `name`, outside tests. */
  extending(name: string): string[] {
    if (!this.heirs.has(name)) this.heirs.set(name, /^\w+$/.test(name) ? this.searchHeirs(name) : []);
    return this.heirs.get(name)!;
  }

  private searchHeirs(name: string): string[] {
    const heading = new RegExp(
      String.raw`\b(?:class|object) (\w+)(?:(?!\b(?:class|object|trait) )[^{]){0,2000}?\b(?:extends|with)\s+${name}\b`,
      "g",
    );
    const texts = this.others.flatMap((file) => (TEST_FOLDER.test(file.name) ? [] : file.text));
    return [this.main.source.text, ...texts]
      .filter((text) => text.includes(name))
      .flatMap((text) => [...text.matchAll(heading)].map((hit) => hit[1]!));
  }

  private indexed(): NonNullable<Project["index"]> {
    const index: NonNullable<Project["index"]> = new Map();
    for (const file of this.others) {
      const within = [...file.text.matchAll(PACKAGE)].map((hit) => hit[1]!.replaceAll("`", "")).join(".");
      for (const name of packagesOf(within.split("."))) this.packages.add(name);
      for (const name of new Set([...file.text.matchAll(DECLARED)].map((hit) => hit[1] ?? hit[2]!))) {
        if (!index.has(name)) index.set(name, []);
        index.get(name)!.push({ file, within });
      }
    }
    return index;
  }

  private read(file: ScalaFile): ParsedFile | undefined {
    if (this.files.has(file)) return this.files.get(file);
    this.files.set(file, undefined);
    const source = new Source(file.text.replace(/^\uFEFF/, " "), this.nextBase, file.name);
    try {
      if (file.text.length > MAX_SOURCE_LENGTH)
        source.fail("It has more than a million characters", source.base);
      this.files.set(file, parsed(source));
      this.nextBase += file.text.length + 1;
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      this.unreadable.push(`${file.name} is passed over: ${error.message}`);
    }
    return this.files.get(file);
  }
}
