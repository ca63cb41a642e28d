import { HELPERS, isHelper, withNeeds } from "../../export/scala/helpers/index.ts";
import { GENERATED, SHARED_HELPERS_NAME } from "../../export/scala/options.ts";
import { compactCode } from "../syntax/compact.ts";
import { parseScala } from "../syntax/parse.ts";
import { Source } from "../syntax/source.ts";
import type { Definition, Node, Template } from "../syntax/tree.ts";

const PUBLIC_MEMBERS = ["transformer", "transformerWith", "Params"];

function nameOf(node: Node): string | undefined {
  return node.kind === "definition" || node.kind === "template" || node.kind === "alias"
    ? node.name
    : undefined;
}

function codeOf(source: Source, node: Node): string {
  return compactCode(source.slice(node).replace(/^private\s/, ""));
}

const exportedCodes = new Map<string, string>();

function exportedCode(name: string): string {
  if (!exportedCodes.has(name)) {
    const source = new Source(HELPERS.get(name)!);
    exportedCodes.set(
      name,
      codeOf(
        source,
        parseScala(source).find((node) => nameOf(node) === name)!,
      ),
    );
  }
  return exportedCodes.get(name)!;
}

/** An object that `exportScala` wrote, and that may have been edited since. */
export class ExportedObject {
  private readonly members: ReadonlyMap<string | undefined, Node>;
  private readonly verdicts = new Map<string, boolean>();

  private constructor(
    private readonly source: Source,
    template: Template,
  ) {
    this.members = new Map(template.statements.map((node) => [nameOf(node), node]));
  }

  /** It is known by the file's header, or else by its helpers. */
  static at(source: Source, template: Template): ExportedObject | undefined {
    const object = new ExportedObject(source, template);
    if (template.sort !== "object" || !object.definition("transformer")) return undefined;
    const hasHelpers = [...object.members.keys()].some(
      (name) => name && isHelper(name) && object.isAsExported(name),
    );
    const isMarked =
      source.text.includes(GENERATED) || source.slice(template).includes(`import ${SHARED_HELPERS_NAME}._`);
    return isMarked || hasHelpers ? object : undefined;
  }

  definition(name: string): Definition | undefined {
    const member = this.members.get(name);
    return member?.kind === "definition" ? member : undefined;
  }

  get paramsClass(): Template | undefined {
    const member = this.members.get("Params");
    return member?.kind === "template" ? member : undefined;
  }

  /** Whether the export wrote the member for the transformer's sake, so that it is no transformer of its own. */
  isPart(member: Node): boolean {
    const name = nameOf(member) ?? "";
    const isPrivate = member.kind === "definition" && member.modifiers.includes("private");
    return isPrivate || isHelper(name) || PUBLIC_MEMBERS.includes(name);
  }

  /** A helper stands for its step while its code, and that of all it calls, is unchanged or is elsewhere. */
  isAsExported(name: string): boolean {
    if (!isHelper(name)) return PUBLIC_MEMBERS.includes(name) || !this.members.has(name);
    if (!this.verdicts.has(name)) {
      const isUnchanged = (each: string): boolean => {
        const member = this.members.get(each);
        return !member || codeOf(this.source, member) === exportedCode(each);
      };
      this.verdicts.set(name, [...withNeeds([name])].filter(isHelper).every(isUnchanged));
    }
    return this.verdicts.get(name)!;
  }
}
