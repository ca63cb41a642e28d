import { join } from "node:path";
import { LIBRARIES, printModel } from "../../../src/models/index.ts";
import type { Model } from "../../../src/models/model.ts";
import { compileScala, mavenClasspath, runMain, type ScalaVersion } from "../toolchain.ts";

export type LibraryName = keyof typeof LIBRARIES;

/** An exception that gets past the library's own way to report a fault is `threw`. */
export type Reading =
  | { readonly outcome: "read"; readonly shown: string; readonly written: string }
  | { readonly outcome: "refused" | "threw"; readonly error: string };

/** What the usage line needs in scope, and what makes an Either of its result. */
const ADAPTERS: Record<LibraryName, { imports?: string; either?: string }> = {
  "play-json": { imports: "import play.api.libs.json.Json", either: ".asEither" },
  circe: {},
  json4s: {},
  // safeReader catches every exception, so those of other kinds are thrown again.
  "spray-json": {
    either: ".left.map { case own: spray.json.DeserializationException => own; case other => throw other }",
  },
  argonaut: {},
};

/** It reads and writes by the very lines that the file's heading recommends. */
function probe(library: LibraryName, model: Model, index: number): string {
  const { imports = "", either = "" } = ADAPTERS[library];
  const { read, write } = LIBRARIES[library].usage(model.root.name);
  return `package model${index}
${imports}
object Probe_ {
  def run(text: String): Either[String, (String, String)] =
    ${read}${either}.left.map(_.toString).map(value => (value.toString, ${write}))
}`;
}

function main(count: number): string {
  return `object Main {
  def hex(text: String): String = text.map(unit => "%04x".format(unit.toInt)).mkString
  def run(index: Int, text: String): Either[String, (String, String)] = index match {
${Array.from({ length: count }, (_, i) => `    case ${i} => model${i}.Probe_.run(text)`).join("\n")}
  }
  def main(args: Array[String]): Unit = for (line <- scala.io.Source.stdin.getLines()) {
    val (index, text) = line.span(_ != ' ')
    println(
      try run(index.toInt, text.drop(1)).fold("refused " + hex(_), both => "read " + hex(both._1) + " " + hex(both._2))
      catch { case error: Throwable => "threw " + hex(error.toString) }
    )
  }
}`;
}

function unhex(hex = ""): string {
  return hex.replace(/.{4}/g, (unit) => String.fromCharCode(parseInt(unit, 16)));
}

/**
 * Compiles each model's file, with warnings as errors, and has it read its documents, which are one line each.
 * @returns for each model, the readings by document
 */
export async function readAll(
  library: LibraryName,
  version: ScalaVersion,
  jobs: readonly { model: Model; documents: readonly string[] }[],
): Promise<Map<string, Reading>[]> {
  const sources = Object.fromEntries(
    jobs.flatMap(({ model }, i) => [
      [`model${i}/Types.scala`, `package model${i}\n${printModel(model, library)}`],
      [`model${i}/Probe.scala`, probe(library, model, i)],
    ]),
  );
  const build = await compileScala(
    version,
    // One file is also compiled as it comes, in no package.
    { ...sources, "Bare.scala": printModel(jobs[0]!.model, library), "Main.scala": main(jobs.length) },
    { classpath: await mavenClasspath(join(import.meta.dirname, "pom.xml"), `scala-${version}`) },
  );
  const input = jobs.flatMap(({ documents }, i) => documents.map((text) => `${i} ${text}\n`)).join("");
  const lines = (await runMain(build, "Main", { input })).split("\n").values();
  build.remove();
  const next = (): Reading => {
    const [outcome, first, second] = lines.next().value!.trim().split(" ");
    return outcome === "read"
      ? { outcome, shown: unhex(first), written: unhex(second) }
      : { outcome: outcome as "refused" | "threw", error: unhex(first) };
  };
  return jobs.map(({ documents }) => new Map(documents.map((text) => [text, next()])));
}
