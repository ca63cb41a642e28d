/** Mail and chat tools sometimes escape the `=`. */
export const MARK = /(?:^|#)g(\d+)(?:=|%3D)/i;

/** Whether an address, or a fragment alone, claims to hold a recipe, of any format. */
export function isLink(text: string): boolean {
  return MARK.test(text);
}
