import { launch, type KeyInput } from "puppeteer-core";
import { findProgram, type Browser } from "./browser.ts";

/** An ordinary Firefox, over WebDriver BiDi. Playwright would need its own build of it. */
export async function startFirefox(): Promise<Browser> {
  const browser = await launch({
    browser: "firefox",
    executablePath: findProgram(["firefox-esr", "firefox"], "firefox-esr"),
    defaultViewport: { width: 1280, height: 720 },
    timeout: 100_000,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url, { timeout: 100_000 }),
    click: (xpath) => page.click(`xpath/${xpath}`),
    type: (text) => page.keyboard.type(text),
    async pressWithControl(key) {
      await page.keyboard.down("Control");
      await page.keyboard.press(key as KeyInput);
      await page.keyboard.up("Control");
    },
    evaluate: <Result>(expression: string) => page.evaluate(expression) as Promise<Result>,
    close: () => browser.close(),
  };
}
