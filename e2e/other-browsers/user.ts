import { expect, vi } from "vitest";
import type { Browser } from "./browser.ts";

const PATIENCE = { timeout: 45_000, interval: 200 };

/** What a user does and sees, in any browser. Each action waits for what it needs. */
export class User {
  constructor(readonly browser: Browser) {}

  /** Loads the page anew, also if only the part after `#` differs, and waits for the editor. */
  async open(url: string): Promise<void> {
    await this.browser.goto("about:blank");
    await this.browser.goto(url);
    await this.waitFor(".monaco-editor .view-line");
  }

  async waitFor(selector: string): Promise<void> {
    await expect.poll(() => this.texts(selector), { message: selector }).not.toEqual([]);
  }

  texts(selector: string): Promise<string[]> {
    return this.browser.evaluate(
      `[...document.querySelectorAll(${JSON.stringify(selector)})].map((each) => each.textContent)`,
    );
  }

  async sees(selector: string, text: string): Promise<void> {
    await expect.poll(async () => (await this.texts(selector)).join("\n")).toContain(text);
  }

  /** Compares without white space. */
  async seesResult(json: string): Promise<void> {
    const rows = '[aria-label="Result JSON"]:not(.stale) [role=option]';
    await expect.poll(async () => (await this.texts(rows)).join("").replace(/\s/g, "")).toBe(json);
  }

  async click(xpath: string): Promise<void> {
    await vi.waitFor(() => this.browser.click(xpath), PATIENCE);
  }

  clickButton(name: string): Promise<void> {
    return this.click(`//button[not(@disabled)][normalize-space()="${name}" or @aria-label="${name}"]`);
  }

  /** Types once the focus has reached an element that matches the selector. */
  async typeIn(selector: string, text: string): Promise<void> {
    await this.waitFor(`${selector}:focus`);
    await this.browser.type(text);
  }

  async pasteInput(text: string): Promise<void> {
    await this.inScratchField(text, "c");
    await this.browser.evaluate('document.querySelector("[aria-label=Input] textarea.inputarea").focus()');
    await this.browser.pressWithControl("a");
    await this.browser.pressWithControl("v");
  }

  /** What a paste gives. No dialog may be open, since it would hold the focus. */
  clipboard(): Promise<string> {
    return this.inScratchField("", "v");
  }

  /** Copies or pastes by the keyboard, which needs no permission. Gives the field's text. */
  private async inScratchField(text: string, key: "c" | "v"): Promise<string> {
    await this.browser.evaluate(`(() => {
      const field = document.body.appendChild(document.createElement("textarea"));
      Object.assign(field, { id: "scratch", value: ${JSON.stringify(text)}, style: "position: fixed; top: 0" });
      field.oncopy = field.oninput = (event) => (field.className = "done");
      field.onpaste = (event) => event.stopPropagation();
      field.focus();
      field.select();
    })()`);
    await this.browser.pressWithControl(key);
    await this.waitFor("#scratch.done");
    return this.browser.evaluate('document.body.removeChild(document.getElementById("scratch")).value');
  }
}
