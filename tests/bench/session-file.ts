/**
 * Chromium's record of open tabs. Restoring 500 tabs from one takes seconds, where opening them
 * takes minutes.
 */

const TABS_PER_WINDOW = 100;
const VERSION = 3;
const COMMAND = { tabWindow: 0, tabIndex: 2, navigation: 6, windowType: 9, end: 255 };

const integers = (...values) => Buffer.from(Int32Array.from(values).buffer);

function text(value, encoding) {
  const bytes = Buffer.from(value, encoding);
  return Buffer.concat([integers(value.length), bytes, Buffer.alloc(-bytes.length & 3)]);
}

function command(id, payload = Buffer.alloc(0)) {
  const size = payload.length + 1;
  return Buffer.concat([Buffer.from([size & 255, size >> 8, id]), payload]);
}

export function sessionFile(tabs) {
  const commands = tabs.flatMap(({ title, url }, n) => {
    const [window, index, tab] = [
      1 + Math.floor(n / TABS_PER_WINDOW),
      n % TABS_PER_WINDOW,
      1000 + n,
    ];
    // The tab and its place in the tab's history; the page; no saved state, and a link as its cause.
    const page = Buffer.concat([
      integers(tab, 0),
      text(url, "latin1"),
      text(title, "utf16le"),
      integers(0, 0),
    ]);
    return [
      ...(index === 0 ? [command(COMMAND.windowType, integers(window, 0))] : []),
      command(COMMAND.tabWindow, integers(window, tab)),
      command(COMMAND.tabIndex, integers(tab, index)),
      command(COMMAND.navigation, Buffer.concat([integers(page.length), page])),
    ];
  });
  return Buffer.concat([Buffer.from("SNSS"), integers(VERSION), ...commands, command(COMMAND.end)]);
}
