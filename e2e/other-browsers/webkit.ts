import { By, Capabilities, Key, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { findProgram, type Browser } from "./browser.ts";

/** WebKitGTK's own small browser, over WebDriver. It cannot run without a display; `xvfb-run` gives it one. */
export async function startWebKit(): Promise<Browser> {
  const port = await findFreePort();
  const service = new DriverService(findProgram(["WebKitWebDriver"], "webkit2gtk-driver"), {
    port,
    loopback: true,
    args: [`--port=${port}`],
    // A machine for tests has neither a graphics card nor an accessibility bus.
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" },
  });
  const executor = new Executor(new HttpClient(await service.start()));
  const driver = WebDriver.createSession(executor, new Capabilities(), () => service.kill());
  await driver.manage().window().setRect({ width: 1280, height: 800 });
  return {
    goto: (url) => driver.get(url),
    click: (xpath) => driver.findElement(By.xpath(xpath)).click(),
    type: (text) => driver.actions().sendKeys(text.replaceAll("\n", Key.RETURN)).perform(),
    pressWithControl: (key) =>
      driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform(),
    evaluate: (expression) => driver.executeScript(`return ${expression}`),
    close: () => driver.quit(),
  };
}
