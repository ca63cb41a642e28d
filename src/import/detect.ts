const PLAY =
  /(?:\b__|\bJsPath)\s*(?:\\|\.(?:json|read))|\.json\.(?:pick|put|copyFrom|update|prune)|\bReads\s*[.[({]|\bplay\.api\.libs\b|\bJson\.(?:obj|arr|parse)\s*\(|\.transform\s*\(|^\s*scala>/m;

/** Whether pasted text is meant for the import. JSON is not, even where its strings quote Scala. */
export function looksLikeScala(text: string): boolean {
  return !/^\s*(?:[["]|\{\s*["}])/.test(text) && PLAY.test(text);
}
