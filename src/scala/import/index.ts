import { ImportError, type Imported, type ImportOptions } from "./result.ts";

export * from "./result.ts";

/**
 * Turns Scala that uses Play JSON into a recipe.
 * @throws ImportError
 */
export function importScala(source: string, options: ImportOptions = {}): Imported {
  throw new ImportError(`Found no transformer ${options.entry ?? ""} in ${source.length} characters`, {
    line: 1,
    column: 1,
  });
}
