import { applied, block, defined } from "../../export/layout.ts";
import { isPlainIdentifier, scalaString } from "../../export/scala/literals.ts";
import { demandOf, layers, type Type } from "../model.ts";
import { Namespace } from "../names.ts";
import { isRequired, predicate, storedType } from "./code.ts";
import { fromParts, inParts, MOST_IN_PART, tagCases, tagLiteral, untaggedDemand } from "./code.ts";
import { defaultOf } from "./defaults.ts";
import type { ScalaFile } from "./file.ts";
import type { Library } from "./library.ts";

type Container = "list" | "map" | "nullable";

/** How circe and argonaut differ. Both read through a cursor, and write with `:=`. */
export interface CursorDialect {
  /** The type classes. */
  readonly decoder: string;
  readonly encoder: string;
  /** What follows a type class's name to make an instance of a function, and to find the implicit one. */
  readonly make: string;
  readonly summon: string;
  /** The methods that run a decoder and an encoder. */
  readonly decode: string;
  readonly encode: string;
  /** The JSON under the cursor `c`, and the method that tells if it is a boolean. */
  readonly focus: string;
  readonly isBoolean: string;
  /** The type that only an object is read as. */
  readonly object: string;
  /** The helpers that stand in for lenient implicits. */
  readonly strict: Partial<Record<Type["kind"], string>>;
  decoders(container: Container, inner: string, type: string): string;
  encoders(container: Container, inner: string, type: string): string;
  fail(message: string, cursor: string): string;
  /** A member's result as that of its union. */
  widen(result: string, union: string): string;
}

function isContainer(type: Type): type is Type & { kind: Container; of: Type } {
  return type.kind === "list" || type.kind === "map" || type.kind === "nullable";
}

/** Each line of a `for` nests one level deeper, and a hundred of them overflow the compiler's stack. */
function comprehension(
  name: string,
  guard: readonly string[],
  reads: readonly { line: string; arg: string }[],
): string {
  const yielding = (lines: readonly string[], result: string): string =>
    block("for {", lines, `} yield ${result}`);
  const whole = (callee: string, first: readonly string[], some: typeof reads): string =>
    yielding(
      [...first, ...some.map(({ line }) => line)],
      applied(
        callee,
        some.map(({ arg }) => arg),
      ),
    );
  if (reads.length <= MOST_IN_PART) return whole(name, guard, reads);
  const parts = inParts(reads);
  return [
    ...parts.map((part) => `val ${part.name} = ${whole("", [], part.items)}`),
    yielding([...guard, ...parts.map((part) => `${part.letter} <- ${part.name}`)], fromParts(name, parts)),
  ].join("\n");
}

export function cursorCodecs(
  dialect: CursorDialect,
): Pick<Library, "converted" | "record" | "wrapper" | "union"> {
  const { decoder, encoder, make, summon, decode, encode, focus } = dialect;

  /** The decoder of a type, unless the implicit one does. */
  function explicitDecoder(type: Type, file: ScalaFile): string | undefined {
    const strict = dialect.strict[type.kind];
    if (strict) file.use(strict);
    if (type.kind === "date") return file.dateCodec(type.form);
    if (type.kind === "checked") {
      return type.checks.reduce(
        (inner, check) =>
          `${file.use("checked")}(${inner}, ${scalaString(`must ${demandOf(check)}`)})(${predicate(check, file.use)})`,
        decoderOf(type.of, file),
      );
    }
    if (!isContainer(type)) return undefined;
    const inner = explicitDecoder(type.of, file);
    return inner && dialect.decoders(type.kind, inner, file.typeName(type.of));
  }

  function decoderOf(type: Type, file: ScalaFile): string {
    return explicitDecoder(type, file) ?? `${decoder}${summon}[${file.typeName(type)}]`;
  }

  function explicitEncoder(type: Type, file: ScalaFile): string | undefined {
    if (type.kind === "date") return file.dateCodec(type.form);
    if (!("of" in type) || !layers(type).some(({ kind }) => kind === "date")) return undefined;
    const inner = explicitEncoder(type.of, file)!;
    return type.kind === "checked" ? inner : dialect.encoders(type.kind, inner, file.typeName(type.of));
  }

  const decoding = (name: string): string => `implicit val decoder: ${decoder}[${name}]`;
  const encoding = (name: string): string => `implicit val encoder: ${encoder}[${name}]`;
  const decoded = (name: string, body: string): string =>
    block(`${decoding(name)} = ${decoder}${make}[${name}] { c =>`, [body]);

  return {
    converted({ base, to, demand, read, write }, file) {
      explicitDecoder({ kind: base }, file);
      const head = `${file.use("converted")}[${file.typeName({ kind: base })}, ${to}](${scalaString(`must ${demand}`)})`;
      return `${applied(head, [read])}(${write})`;
    },

    record(name, { fields, tag }, file) {
      const named = file.named(fields);
      // A local name must not hide one that the lines after it need.
      const locals = new Namespace();
      for (const taken of ["c", "decoder", "encoder", ...Object.keys(file.library.helpers)])
        locals.claim(taken);
      const reads = named.map(({ field, name: member, key }) => {
        const word = /^`?([a-z][A-Za-z\d]*)`?$/.exec(member)?.[1] ?? "field";
        const local = locals.claim(
          isPlainIdentifier(word) && !/(?:Codec|Pattern)$/.test(word) ? word : `${word}Value`,
        );
        const stored = storedType(field);
        const type: Type = field.fallback === undefined ? stored : { kind: "nullable", of: stored };
        const explicit = explicitDecoder(type, file);
        const present = field.patch ? `Option.when(c.downField(${key}).succeeded)(${local})` : local;
        return {
          line: `${local} <- c.get[${file.typeName(type)}](${key})${explicit ? `(${explicit})` : ""}`,
          arg: field.fallback === undefined ? present : `${local}.getOrElse(${defaultOf(field, file)})`,
        };
      });
      // Without a required field, nothing else would ask for an object.
      const guard = fields.some(isRequired) ? [] : [`_ <- c.as[${dialect.object}]`];

      const members = named.map(({ field, written, key }) => {
        const explicit = explicitEncoder(storedType(field), file);
        return explicit ? `${key} -> ${explicit}.${encode}(${written})` : `${key} := ${written}`;
      });
      const object = applied("Json.obj", [
        ...(tag ? [`${scalaString(tag.key)} := ${tagLiteral(tag.value)}`] : []),
        ...members,
      ]);
      const omitted = file.omittedKeys(fields);
      return [
        decoded(name, comprehension(name, guard, reads)),
        block(`${encoding(name)} = ${encoder}${make}[${name}] { ${fields.length > 0 ? "value" : "_"} =>`, [
          omitted.length > 0 ? block(`${applied(file.use("omitNull"), omitted)}(`, [object], ")") : object,
        ]),
      ];
    },

    wrapper(name, { of }, file) {
      const inner = explicitEncoder(of, file) ?? `${encoder}${summon}[${file.typeName(of)}]`;
      return [
        defined(decoding(name), `${decoderOf(of, file)}.map(${name}(_))`),
        defined(encoding(name), `${inner}.contramap[${name}](_.value)`),
      ];
    },

    union(name, shape, file) {
      const { members, tag } = shape;
      const read = ({ declaration }: (typeof members)[number]): string =>
        dialect.widen(`${declaration.name}.decoder.${decode}(c)`, name);
      const refuse = (demand: string, cursor: string): string =>
        dialect.fail(scalaString(`must ${demand}`), cursor);
      let body: string;
      if (tag) {
        explicitDecoder(tag.type, file);
        const cursor = `c${tag.path.map((key) => `.downField(${scalaString(key)})`).join("")}`;
        const cases = tagCases(shape, read, (demand) => refuse(demand, cursor));
        body = block(`${cursor}.as[${file.typeName(tag.type)}].flatMap {`, cases);
      } else {
        const tests = members.map(({ kind, keys }) => {
          if (keys.length > 0) return `${file.use("hasKeys")}(${focus}, ${keys.map(scalaString).join(", ")})`;
          return `${focus}.${kind === "boolean" ? dialect.isBoolean : `is${kind[0]!.toUpperCase()}${kind.slice(1)}`}`;
        });
        const branches = members.map((member, i) => `if (${tests[i]}) ${read(member)}`);
        body = [...branches, refuse(untaggedDemand(members), "c")].join("\nelse ");
      }
      const cases = members.map(
        ({ declaration }) =>
          `case member: ${declaration.name} => ${declaration.name}.encoder.${encode}(member)`,
      );
      return [decoded(name, body), block(`${encoding(name)} = ${encoder}${make}[${name}] {`, cases)];
    },
  };
}
