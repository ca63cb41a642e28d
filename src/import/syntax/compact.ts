/** The code without its comments and white space, which a formatter may have changed. */
export function compactCode(code: string): string {
  return code.replace(/("""[^]*?"""|"(?:[^"\\\n]|\\.)*")|\/\*[^]*?\*\/|\/\/.*|\s+/g, "$1");
}
