/** Source code as it stands. Only a backtick and `${` need a backslash before them. */
export function source({ raw }: TemplateStringsArray): string {
  return raw[0]!.replace(/\\(`|\$\{)/g, "$1").trim();
}
