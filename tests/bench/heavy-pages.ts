/** Pages with the weight of an article on a large site, which tell their server how they fare. */

import { pagesFrom, randomFrom } from "./generated";

const SECTIONS = 200;
const RULES = 1000;
const FUNCTIONS = 3000;
const IMAGES = 8;
const IMAGE_SIDE = 200;

/** Runs in each page. Only a page on show gets frames, so only that one reports `usable` and stalls. */
function report() {
  const tell = (what) => fetch(`/report/${what}`);
  addEventListener("load", () => {
    tell("loaded");
    requestAnimationFrame(() =>
      setTimeout(() => {
        tell("usable");
        let [last, longest] = [performance.now(), 0];
        const askForFrame = () =>
          requestAnimationFrame(() => {
            const wait = performance.now() - last;
            if (wait > longest) {
              longest = wait;
              navigator.sendBeacon("/report/stall", String(wait));
            }
            last = performance.now() + 100;
            setTimeout(askForFrame, 100);
          });
        askForFrame();
      }),
    );
  });
}

function bitmap(random) {
  const file = Buffer.from(Array.from({ length: 54 + 3 * IMAGE_SIDE ** 2 }, () => random() * 256));
  file.fill(0, 0, 54).write("BM");
  const header = { 2: file.length, 10: 54, 14: 40, 18: IMAGE_SIDE, 22: IMAGE_SIDE, 26: 0x180001 };
  for (const [at, value] of Object.entries(header)) file.writeUInt32LE(value, Number(at));
  return file;
}

const repeat = (length, make) => Array.from({ length }, (_, n) => make(n)).join("\n");

export class HeavyPages {
  /** Each page's `title` and `url`. Each is on a site of its own, and so gets a process of its own. */
  readonly tabs;
  /** By `performance.now()`: when each page had loaded, and when the one on show had then been painted. */
  readonly loadedAt = [];
  usableAt;
  /** The longest that the page on show has waited for a frame since. */
  longestStall = 0;

  constructor(site, count) {
    const random = randomFrom(4);
    const serve = (path, type, content) =>
      site.page("", {
        path,
        respond: (_, response) => response.writeHead(200, { "content-type": type }).end(content),
      });
    const hear = (what, note) =>
      site.page("", {
        path: `/report/${what}`,
        respond: async (request, response) => {
          note(await request.toArray().catch(() => []));
          response.writeHead(204).end();
        },
      });
    hear("loaded", () => this.loadedAt.push(performance.now()));
    hear("usable", () => {
      this.usableAt ??= performance.now();
    });
    hear("stall", (chunks) => {
      this.longestStall = Math.max(this.longestStall, Number(chunks.join("")));
    });

    const lines = pagesFrom(FUNCTIONS, random).map(({ title }) => title.replace(/[^ -~]/g, "e"));
    const rule = (n) => `.part-${n} p { margin: ${n % 9}px; color: hsl(${n} 40% 20%) }`;
    const widget = (n) =>
      `parts.push(function part${n}(state) { const words = ${JSON.stringify(lines[n])}.split(" "); ` +
      `return { ...state, id: ${n}, words, links: words.map((word) => ({ word, to: "/" + word })) }; });`;
    const run = "globalThis.state = parts.map((part) => part({ isOpen: true }));";
    serve("/style.css", "text/css", repeat(RULES, rule));
    serve("/app.js", "text/javascript", `const parts = [];\n${repeat(FUNCTIONS, widget)}\n${run}`);
    for (let n = 0; n < IMAGES; n++) serve(`/${n}.bmp`, "image/bmp", bitmap(random));
    const section = (n) =>
      `<section class="part-${n}"><h2>${lines[n]}</h2><p>${lines.slice(5 * n, 5 * n + 5).join(". ")}</p>` +
      `<ul><li><a href="/more/${n}">More</a><li><button>Share</button></ul></section>`;
    const body = [
      `<link rel="stylesheet" href="/style.css"><script>(${report})()</script>`,
      '<script defer src="/app.js"></script>',
      repeat(IMAGES, (n) => `<img src="/${n}.bmp">`),
      repeat(SECTIONS, section),
    ].join("");
    this.tabs = Array.from({ length: count }, (_, n) => {
      const title = `Article ${n + 1}`;
      return { title, url: site.page(title, { host: `site-${n}.test`, body }) };
    });
  }
}
