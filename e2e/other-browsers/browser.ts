import { onPath } from "../../scripts/chromium.ts";

/** What the tests need of a browser. Clicks and keys are real input, so they count as the user's. */
export interface Browser {
  goto(url: string): Promise<unknown>;
  /** Clicks the first element that the XPath finds, or throws at once if it cannot. */
  click(xpath: string): Promise<unknown>;
  /** `\n` is Enter. */
  type(text: string): Promise<unknown>;
  pressWithControl(key: string): Promise<unknown>;
  evaluate<Result>(expression: string): Promise<Result>;
  close(): Promise<unknown>;
}

/** The first of the commands that is installed. */
export function findProgram(commands: readonly string[], debianPackage: string): string {
  const found = commands.map(onPath).find(Boolean);
  if (!found) throw new Error(`${commands[0]} is not on the PATH. On Debian, install ${debianPackage}`);
  return found;
}
