const PLAY =
  /(?:\b__|\bJsPath)\s*(?:\\|\.(?:json|read))|\.json\.(?:pick|put|copyFrom|update|prune)|\bReads\s*[.[({]|\bplay\.api\.libs\b|\bJson\.(?:obj|arr|parse)\s*\(|\.transform\s*\(|^\s*scala>/m;

/** Whether pasted text is meant for the import. JSON is not, even where its strings quote Scala. */
export function looksLikeScala(text: string): boolean {
  return !/^\s*(?:[["]|\{\s*["}])/.test(text) && PLAY.test(text);
}

export function isScalaFile(name: string): boolean {
  return /\.(?:scala|sc)$/i.test(name);
}

/** Whether a folder inside a project may hold its source, and not what a build or a tool made. */
export function isProjectFolder(name: string): boolean {
  return !/^(?:\..*|target|node_modules)$/.test(name);
}

/** Whether a file of a project seems to hold a transformer, and not only to use JSON. */
export function holdsTransformer(text: string): boolean {
  return /\.json\s*\.\s*(?:pick|put|copyFrom|update|prune)/.test(text);
}
