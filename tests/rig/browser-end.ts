/** Says how a browser ended when no test asked it to. Puppeteer itself says only “Target closed”. */

import { until } from "./until";

const STDERR_TAIL = 3000;

export class BrowserEnd {
  private isAskedFor = false;
  private isUnasked = false;
  private stderr = "";

  constructor(private readonly browser) {
    const close = browser.close.bind(browser);
    browser.close = () => {
      this.expect();
      return close();
    };
    browser.once("disconnected", () => {
      this.isUnasked = !this.isAskedFor;
    });
    browser.process().stderr.on("data", (text) => {
      this.stderr = (this.stderr + text).slice(-STDERR_TAIL);
    });
  }

  /** Call this before ending the browser by other means than its `close`. */
  expect() {
    this.isAskedFor = true;
  }

  /** Rejects if the browser has ended unasked. */
  async check() {
    if (!this.isUnasked) return;
    const child = this.browser.process();
    const how = await until(
      "the browser to exit",
      () => child.signalCode ?? (child.exitCode !== null && `exit code ${child.exitCode}`),
    );
    throw new Error(`The browser ended unasked, with ${how}. Its last output:\n${this.stderr}`);
  }
}
