/** Where colleagues can open Graft. Links start with it in place of the page's own address. */
const KEY = "graft.publicAddress";

/** Whether only this computer can reach the address. */
export function isLocalAddress(address: string): boolean {
  return /^((.+\.)?localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])$/.test(new URL(address).hostname);
}

/**
 * The address of a page, from what was typed or pasted. `https://` may be left out, and a whole link gives its start.
 * A password in it would travel with every link, so it is refused.
 */
export function readPageAddress(typed: string): { address: string } | { problem: string } {
  const text = typed.trim().split("#")[0]!;
  // In `host:8080`, what stands before the colon is no scheme.
  const whole = /^[a-z][a-z\d+.-]*:(?!\d)/i.test(text) ? text : `https://${text}`;
  const url = /^\/|\s/.test(text) ? undefined : parse(whole);
  if (!url || !/^https?:$/.test(url.protocol))
    return { problem: "Expected a web address, such as https://example.org/graft/" };
  if (url.username || url.password) return { problem: "Leave out the user name and the password" };
  return { address: url.href };
}

function parse(address: string): URL | undefined {
  try {
    return new URL(address);
  } catch {
    return undefined;
  }
}

export function recallPublicAddress(): string | undefined {
  try {
    const read = readPageAddress(localStorage.getItem(KEY) ?? "");
    return "address" in read ? read.address : undefined;
  } catch {
    return undefined;
  }
}

export function rememberPublicAddress(address: string | undefined): void {
  try {
    if (address) localStorage.setItem(KEY, address);
    else localStorage.removeItem(KEY);
  } catch {
    // Storage that is blocked or full is reported when a draft is saved.
  }
}
