/* global DataTransfer, document, DragEvent, File, requestAnimationFrame */
import { readFile } from 'node:fs/promises';

/** The share of the view that the whole terrain takes. */
const FIT = 0.94;

/** The studio as a person works it. `problems` collects console errors, and requests to anywhere else. */
export class Driver {
  problems = [];

  static async open(browser, address, options) {
    const page = await browser.newPage({ viewport: { width: 1000, height: 560 }, ...options });
    const driver = Object.assign(new Driver(), { page });
    page.setDefaultTimeout(90_000);
    page.on('console', (message) => message.type() === 'error' && driver.problems.push(message.text()));
    page.on('pageerror', (error) => driver.problems.push(error.message));
    page.on('request', (request) => {
      const url = request.url();
      if (url.startsWith('http') && !url.startsWith(address)) driver.problems.push(`A request went to ${url}`);
    });
    await page.goto(address);
    await driver.view.waitFor();
    await driver.idle();
    return driver;
  }

  get view() {
    return this.page.locator('canvas.view');
  }

  /** Waits until, for three frames on end, no job runs and the view is drawn. */
  idle() {
    return this.page.evaluate(async () => {
      for (let calm = 0; calm < 3;) {
        await new Promise(requestAnimationFrame);
        calm = document.querySelector('.view[aria-busy=false]') && !document.querySelector('.job') ? calm + 1 : 0;
      }
    });
  }

  /** For what starts a job and is not waited for. */
  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async press(name) {
    await this.button(name).click();
    await this.idle();
  }

  async tool(name) {
    await this.page.getByRole('tab', { name }).click();
    await this.idle();
  }

  async choose(name) {
    await this.page.getByRole('radio', { name, exact: true }).check();
    await this.idle();
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async select(label, value) {
    await this.field(label).selectOption(value);
    await this.idle();
  }

  async type(label, text) {
    await this.field(label).fill(String(text));
    await this.page.keyboard.press('Enter');
    await this.idle();
  }

  /** Drops files, given as `{ name: bytes or text }`, without waiting. */
  dropOnly(files) {
    const listed = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
    return this.page.evaluate((listed) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of listed)
        dataTransfer.items.add(
          new File([Uint8Array.from(globalThis.atob(text), (letter) => letter.charCodeAt(0))], name),
        );
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, listed);
  }

  async drop(files) {
    await this.dropOnly(files);
    await this.idle();
  }

  /** Leaves the first tool in hand, on the map of other files. */
  async startOver(files) {
    await this.choose('2D');
    await this.tool('Terrain');
    const isEdited = await this.page.locator('.badge').isVisible();
    await this.dropOnly(files);
    await (isEdited ? this.press('Discard edits') : this.idle());
  }

  /** Answers the file chooser that `open` brings up. */
  async pick(open, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), open()]);
    await chooser.setFiles(files);
    await this.idle();
  }

  /** The pixel at shares of the way across and down a square terrain that is shown whole. */
  async pixelAt([across, down]) {
    const { x, y, width, height } = await this.view.boundingBox();
    const side = FIT * Math.min(width, height);
    return [x + width / 2 + (across - 0.5) * side, y + height / 2 + (down - 0.5) * side];
  }

  async click(place) {
    await this.page.mouse.click(...(await this.pixelAt(place)));
    await this.idle();
  }

  async drag(from, to) {
    const { mouse } = this.page;
    await mouse.move(...(await this.pixelAt(from)));
    await mouse.down();
    await mouse.move(...(await this.pixelAt(to)), { steps: 4 });
    await mouse.up();
    await this.idle();
  }

  async hover(place) {
    await this.page.mouse.move(...(await this.pixelAt(place)));
  }

  /** The names and values that are listed within an element. */
  async facts(within) {
    const pairs = await this.page
      .locator(`${within} .facts div`)
      .evaluateAll((rows) => rows.map(({ children }) => [...children].map(({ textContent }) => textContent)));
    return Object.fromEntries(pairs);
  }

  /** The table of routes. */
  routes() {
    return this.page
      .locator('.figures tbody tr')
      .evaluateAll((rows) => rows.map(({ cells }) => [...cells].slice(0, -1).map(({ textContent }) => textContent)));
  }

  /** Exports a format, and goes back to the tool that was in hand. */
  async download(format) {
    const tool = await this.page.getByRole('tab', { selected: true }).textContent();
    // Without the waits for a still page, which most tests would pay several times.
    const switchTo = (name) => this.page.locator(`#tab-${name.toLowerCase()}`).dispatchEvent('click');
    await switchTo('Export');
    const button = this.page.getByRole('button', { name: new RegExp(`^${format}`) });
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    const bytes = await readFile(await download.path());
    await switchTo(tool);
    await this.idle();
    return Object.assign(bytes, { fileName: download.suggestedFilename() });
  }
}
