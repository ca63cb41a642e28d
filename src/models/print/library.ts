import type { Declaration, Model, Shape } from "../model.ts";
import type { ScalaFile } from "./file.ts";

export type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

/** A codec for `to` that goes by way of a String or a Long. `read` gives an Option. */
export interface Conversion {
  readonly base: "string" | "long";
  readonly to: string;
  /** What the value must be, as it follows "must". */
  readonly demand: string;
  /** The same as one of Play's error keys. */
  readonly errorKey: string;
  readonly read: string;
  readonly write: string;
}

/** What the Scala printer needs to know of one JSON library. Code comes without indentation. */
export interface Library {
  /** As sbt takes it. */
  readonly dependency: string;
  /**
   * Expressions that read `text` without throwing and write `value`, and sentences about other ways.
   * @param helper gives the name by which code outside the file reaches a helper
   */
  usage(
    root: string,
    helper: (name: string) => string,
  ): { readonly read: string; readonly write: string; readonly more?: readonly string[] };
  /** What the library cannot express of a model, as sentences. */
  readonly limits?: (model: Model) => string[];
  /** By package, the names that the code may use. Only those that it does use are imported. */
  readonly imports: Readonly<Record<string, string>>;
  /** Imports that bring in operators, each with the sign of their use. */
  readonly syntax?: Readonly<Record<string, RegExp>>;
  /** The type of any JSON value. */
  readonly json: string;
  /** Definitions by name, for `ScalaFile.use`. Those that one mentions come with it. */
  readonly helpers: Readonly<Record<string, string>>;
  /** The name and type of a companion's codec that both reads and writes. */
  readonly codec: { readonly name: string; readonly type: string };
  converted(conversion: Conversion, file: ScalaFile): string;
  /** The members of a companion. */
  record(name: string, shape: ShapeOf<"record">, file: ScalaFile): string[];
  wrapper(name: string, shape: ShapeOf<"wrapper">, file: ScalaFile): string[];
  union(name: string, shape: ShapeOf<"union">, file: ScalaFile): string[];
  /** What hands a class's codec to the library, where that is not the codec itself. */
  annotations?(declaration: Declaration, file: ScalaFile): string[];
  instances?(declaration: Declaration, file: ScalaFile): string[];
}
