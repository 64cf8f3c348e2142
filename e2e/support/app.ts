import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";

/** What tests do on any page of the app. */
export class App {
  constructor(readonly page: Page) {}

  /** The topmost dialog: those beneath it are hidden from assistive technology. */
  get dialog() {
    return this.page.getByRole("dialog");
  }

  /** What the page's form asks for before any "More terms" is opened. */
  get shownFields() {
    return this.page
      .locator("form")
      .locator("select, textarea, input:not([type=radio], [type=file])")
      .filter({ visible: true });
  }

  get clock() {
    return this.page.getByRole("timer");
  }

  /** On an asset's page: the badge above its title, and its certificate's stamp. */
  async expectStatus(status: string) {
    await expect(
      this.page.locator("h1").locator("..").getByText(status, { exact: true }),
    ).toBeVisible();
    await expect.poll(() => this.svgOf(/^Certificate/)).toContain(`>${status}<`);
  }

  field(label: string, within: Page | Locator = this.page) {
    return within.getByLabel(label, { exact: true });
  }

  async fill(values: Record<string, string>, within: Page | Locator = this.page) {
    for (const [label, value] of Object.entries(values)) {
      const field = this.field(label, within);
      if ((await field.evaluate((element) => element.tagName)) === "SELECT")
        await field.selectOption({ label: value });
      else await field.fill(value);
    }
  }

  click(name: string, within: Page | Locator = this.page) {
    return within.getByRole("button", { name, exact: true }).click();
  }

  /** Adds a row to one of a form's lists, and fills it in. */
  async addRow(noun: string, values: Record<string, string>, within: Page | Locator = this.page) {
    await this.click(`Add a ${noun}`, within);
    await this.fill(
      values,
      within.getByRole("group", { name: new RegExp(`^${noun} \\d+$`) }).last(),
    );
  }

  /** On the bond form: chooses a kind of bond, and fills in its fields and any of its "More terms". */
  async fillBond(
    kind: string,
    values: Record<string, string>,
    more?: Record<string, string | boolean>,
  ) {
    await this.page.getByRole("radio", { name: kind, exact: true }).check();
    await this.fill(values);
    if (!more) return;
    const closed = this.page.locator("details:not([open]) > summary", { hasText: "More terms" });
    if (await closed.count()) await closed.click();
    for (const [label, value] of Object.entries(more)) {
      if (typeof value === "boolean") await this.field(label).setChecked(value);
      else await this.fill({ [label]: value });
    }
  }

  /** The value beside a label in a list of facts. */
  fact(label: string, within: Page | Locator = this.page) {
    return within
      .locator("dl > div")
      .filter({ has: this.page.locator("dt").getByText(label, { exact: true }) })
      .locator("dd");
  }

  rows(table: string) {
    return this.page.getByRole("table", { name: table, exact: true }).locator("tbody tr");
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** Checks what the open review says, signs it, waits until it is mined, and leaves it by `exit`. */
  async confirm(facts: Record<string, string | RegExp> = {}, exit: "Done" | "Open it" = "Done") {
    await expect(this.dialog.getByRole("button", { name: "Confirm" })).toBeVisible();
    for (const [label, value] of Object.entries(facts))
      await expect(this.fact(label, this.dialog)).toHaveText(value);
    await this.click("Confirm", this.dialog);
    await this.dialog
      .getByRole(exit === "Done" ? "button" : "link", { name: exit, exact: true })
      .click();
    await expect(this.dialog).toHaveCount(0);
  }

  /** Opens an action's form, fills it in, and confirms its review. */
  async perform(
    button: string,
    values: Record<string, string>,
    facts?: Record<string, string | RegExp>,
  ) {
    await this.click(button);
    await this.fill(values, this.dialog);
    await this.click("Review", this.dialog);
    await this.confirm(facts);
  }

  /** The SVG behind an image, once the browser has managed to draw it. */
  async svgOf(name: string | RegExp) {
    const image = this.page.getByRole("img", { name });
    await expect(image).toHaveJSProperty("naturalWidth", 900);
    return image.evaluate(async (element: HTMLImageElement) => (await fetch(element.src)).text());
  }

  /** No serious axe finding, and nothing wider than the window. */
  async expectAccessible() {
    await expect(this.page.getByRole("status", { name: "Loading" })).toHaveCount(0);
    // Every rule runs. The app has no frames, so axe needs no second page to gather results in.
    const { violations } = await new AxeBuilder({ page: this.page })
      .setLegacyMode()
      .options({ resultTypes: ["violations"] })
      .analyze();
    const serious = violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    );
    expect(
      serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`),
    ).toEqual([]);
    expect(await this.page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(
      0,
    );
  }
}

/** The JSON and the SVG in one of the contracts' data URIs. */
export function decodeUri(uri: string) {
  const text = (dataUri: string) => Buffer.from(dataUri.split(",")[1] ?? "", "base64").toString();
  const json = JSON.parse(text(uri));
  return { json, svg: text(json.image) };
}
