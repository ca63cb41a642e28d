import { beforeEach, describe, expect, test } from "vitest";
import { writeLink } from "../../src/storage/link.ts";
import { hostSite, type Site } from "../browser/site.ts";
import { startFirefox } from "./firefox.ts";
import { User } from "./user.ts";
import { startWebKit } from "./webkit.ts";

const INPUT = `{
  "id": 9007199254740993,
  "token": "tok_4f9a",
  "seats": 12,
  "balance": 10.50,
  "since": "2026-07-01T22:30:00Z"
}`;
const WITHOUT_TOKEN = '{"id":9007199254740993,"seats":12,"balance":10.50,"since":"2026-07-01T22:30:00Z"}';
const PROBLEMS = "[aria-label=Problems] [role=option]";
const DIALOG = "[role=dialog]";

async function addStep(user: User, op: string): Promise<void> {
  await user.clickButton("Add step");
  await user.typeIn('[aria-label="Search steps"]', op);
  await user.sees(`${DIALOG} [role=option][aria-selected=true]`, op);
  await user.browser.type("\n");
}

async function closeDialog(user: User): Promise<void> {
  await user.clickButton("Close");
  await expect.poll(() => user.texts(DIALOG)).toEqual([]);
}

describe.each([
  ["Firefox", startFirefox],
  ["WebKit", startWebKit],
])("%s", (name, start) => {
  let site: Site;
  let user: User;

  beforeEach(async () => {
    site = await hostSite();
    return site.dispose;
  });

  beforeEach(async ({ task }) => {
    user = new User(await start());
    return async () => {
      try {
        if (task.result?.state === "fail")
          console.log(`${name} showed:`, await user.browser.evaluate("document.body.innerText"));
      } finally {
        await user.browser.close();
      }
    };
  });

  test("from pasting to an error, exported code, a link and a draft", async () => {
    await user.open(site.url);
    await user.sees("[aria-label=Result]", '"total": 59.7');
    await user.browser.evaluate(`["error", "unhandledrejection", "securitypolicyviolation"].forEach((type) =>
      addEventListener(type, (event) => (window.faults ??= []).push([type, event.message, String(event.reason)])))`);

    await user.pasteInput(INPUT);
    await user.seesResult(INPUT.replace(/\s/g, ""));
    await user.click(`//*[@class="view-line"]//span[text()='"token"']`);
    await user.sees('[aria-label="Actions on the input"][aria-busy=false] code', "token");
    await user.clickButton("Remove");
    await user.seesResult(WITHOUT_TOKEN);

    await addStep(user, "check");
    await user.typeIn(".step-form *", "owner\n");
    await user.sees(PROBLEMS, "owner");
    await user.pasteInput(INPUT.replace('"token"', '"owner": "dock", "token"'));
    const result = WITHOUT_TOKEN.replace('"seats"', '"owner":"dock","seats"');
    await user.seesResult(result);
    expect(await user.texts(PROBLEMS)).toEqual([]);

    await user.clickButton("Copy the result");
    await user.sees(".toasts", "Result copied");
    expect((await user.clipboard()).replace(/\s/g, "")).toBe(result);

    await user.clickButton("Export");
    await user.sees(DIALOG, "play.api.libs.json");
    await user.sees(DIALOG, '"token"');
    await closeDialog(user);

    await user.clickButton("Share");
    await user.sees(DIALOG, "Link copied");
    await closeDialog(user);
    const link = await user.clipboard();
    expect(link).toContain(`${site.url}#g1=`);
    expect(await user.browser.evaluate("window.faults ?? []")).toEqual([]);

    await user.sees(".header", "Saved in this browser");
    await user.open(site.url);
    await user.seesResult(result);
    await user.pasteInput("[]");
    await user.waitFor(PROBLEMS);
    await user.open(link);
    await user.seesResult(result);
  });

  test("after one visit, a link with a date opens without the server", async () => {
    await user.open(site.url);
    await expect
      .poll(() => user.browser.evaluate("navigator.serviceWorker.controller?.state"))
      .toBe("activated");
    site.stop();
    const steps = [{ op: "date", to: "yyyy-MM-dd'T'HH:mm", zone: "Europe/Berlin" }] as const;
    await user.open(
      site.url + writeLink({ steps, samples: [{ name: "at", text: '"2026-07-01T22:30:00Z"' }] }),
    );
    await user.seesResult('"2026-07-02T00:30"');
  });
});
