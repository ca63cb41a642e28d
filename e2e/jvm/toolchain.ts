import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";

export const SCALA_VERSIONS = ["2.13", "3.3"] as const;
export type ScalaVersion = (typeof SCALA_VERSIONS)[number];
/** Exported transformers are also compiled for Spark 3.5 and with the newest Scala, and pickling needs 2.11. */
export type AnyScalaVersion = ScalaVersion | "2.11" | "2.12" | "3.9";
export type PlayVersion = "3.0" | "2.10" | "2.9";

const CACHE = join(import.meta.dirname, "target");
const POM = join(import.meta.dirname, "pom.xml");
const BUILD_CLASSPATH = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath";
const JVM_OPTIONS = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx3g", "-Dfile.encoding=UTF-8"];

const SCALA_3 = {
  main: "dotty.tools.dotc.Main",
  warnings: ["-Werror", "-Wunused:imports,privates", "-color:never"],
} as const;

const COMPILERS = {
  "2.11": { main: "scala.tools.nsc.Main", warnings: ["-Xfatal-warnings", "-Ywarn-unused-import"] },
  "2.12": { main: "scala.tools.nsc.Main", warnings: ["-Xfatal-warnings", "-Ywarn-unused:imports,privates"] },
  "2.13": {
    main: "scala.tools.nsc.Main",
    warnings: ["-Werror", "-Wunused:imports,privates", "-Xmaxerrs", "20"],
  },
  "3.3": SCALA_3,
  "3.9": SCALA_3,
} as const;

export interface Exit {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

function execute(command: string, args: readonly string[], input = ""): Promise<Exit> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const)
      child[name].setEncoding("utf8").on("data", (text: string) => (output[name] += text));
    child.on("error", (cause) =>
      reject(new Error(`Cannot run ${command}. The JVM tests need Java 17 and Maven on the PATH`, { cause })),
    );
    child.on("close", (status) => resolve({ status, ...output }));
    // A program that ends without reading its input is judged by its status.
    child.stdin.on("error", () => {}).end(input);
  });
}

/** The jars of a pom's dependencies. Maven is asked again only when the pom changes or a jar is gone. */
export async function mavenClasspath(pom: string, profile?: string): Promise<string[]> {
  const hash = createHash("sha256").update(readFileSync(pom)).update(String(profile)).digest("hex");
  const file = join(CACHE, `${hash.slice(0, 16)}.classpath`);
  const jars = (): string[] => readFileSync(file, "utf8").trim().split(delimiter);
  if (existsSync(file) && jars().every(existsSync)) return jars();

  mkdirSync(CACHE, { recursive: true });
  const fresh = `${file}.${process.pid}`;
  const options = ["-B", "-q", "-f", pom, ...(profile ? [`-P${profile}`] : [])];
  const exit = await execute("mvn", [...options, BUILD_CLASSPATH, `-Dmdep.outputFile=${fresh}`]);
  if (exit.status !== 0) throw new Error(`Maven cannot resolve ${pom}:\n${exit.stdout}${exit.stderr}`);
  renameSync(fresh, file);
  return jars();
}

/** play-json, MUnit, and Scala's library and compiler. */
export function playClasspath(version: AnyScalaVersion, play: PlayVersion = "3.0"): Promise<string[]> {
  return mavenClasspath(POM, play === "3.0" ? `scala-${version}` : `scala-${version},play-${play}`);
}

export interface CompileOptions {
  readonly play?: PlayVersion;
  /** What the sources are compiled against and run with, in place of `playClasspath`. */
  readonly classpath?: readonly string[];
  /** The jars of the compiler, for a Scala that play-json 3 is not built for. */
  readonly compiler?: readonly string[];
  /** Lets warnings pass. Otherwise one fails the compilation. */
  readonly lenient?: boolean;
  readonly flags?: readonly string[];
}

export interface Build {
  /** A scratch folder that holds the sources and classes, and has room for the test's own files. */
  readonly folder: string;
  /** The compiled classes and all that they need. */
  readonly classpath: readonly string[];
  /** Deletes the folder. */
  remove(): void;
}

/**
 * Compiles all sources, given by file name, in one run of the compiler.
 * @throws with the compiler's messages. The sources then stay where the messages say.
 */
export async function compileScala(
  version: AnyScalaVersion,
  sources: Readonly<Record<string, string>>,
  options: CompileOptions = {},
): Promise<Build> {
  const compiler = options.compiler ?? (await playClasspath(version, options.play));
  const libraries = options.classpath ?? compiler;
  const folder = mkdtempSync(join(tmpdir(), `graft-scala-${version}-`));
  const classes = join(folder, "classes");
  mkdirSync(classes);
  const files = Object.entries(sources).map(([name, text]) => {
    const file = join(folder, "src", name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    return file;
  });
  const { main, warnings } = COMPILERS[version];
  const strict = ["-deprecation", "-feature", "-unchecked", ...warnings];
  const exit = await execute("java", [
    ...[...JVM_OPTIONS, "-Xss8m", "-cp", compiler.join(delimiter), main],
    ...["-encoding", "UTF-8", "-classpath", libraries.join(delimiter), "-d", classes],
    ...(options.lenient ? ["-nowarn"] : strict),
    ...(options.flags ?? []),
    ...files,
  ]);
  if (exit.status !== 0)
    throw new Error(`Scala ${version} does not compile:\n${(exit.stdout + exit.stderr).slice(0, 12_000)}`);
  return {
    folder,
    classpath: [classes, ...libraries],
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export interface RunOptions {
  readonly args?: readonly string[];
  /** Its standard input. */
  readonly input?: string;
  readonly jvmOptions?: readonly string[];
}

/** Runs a main class, whatever its exit status. */
export function runJava(build: Build, mainClass: string, options: RunOptions = {}): Promise<Exit> {
  const { args = [], jvmOptions = [], input } = options;
  const classpath = build.classpath.join(delimiter);
  return execute("java", [...JVM_OPTIONS, ...jvmOptions, "-cp", classpath, mainClass, ...args], input);
}

/**
 * Runs a main class and gives its standard output.
 * @throws if it fails
 */
export async function runMain(build: Build, mainClass: string, options?: RunOptions): Promise<string> {
  const { status, stdout, stderr } = await runJava(build, mainClass, options);
  if (status !== 0) throw new Error(`${mainClass} ended with status ${status}:\n${stderr.slice(-8000)}`);
  return stdout;
}
