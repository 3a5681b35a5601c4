/** A script added to the benchmark's copy of the prompt's page. It notes when things are painted. */

function stopwatch() {
  const afterPaint = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now());
        port2.postMessage(null);
      }),
    );
  const appears = (selector) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        resolve(undefined);
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });

  /** By the wall clock. */
  globalThis.firstRowPainted = appears("[role=option]")
    .then(afterPaint)
    .then((time) => performance.timeOrigin + time);

  /** Sets `keyPainted`: the time from the latest key to its final rows on screen. */
  addEventListener(
    "keydown",
    ({ timeStamp }) => {
      globalThis.keyPainted = appears("[role=listbox][aria-busy=true]")
        .then(() => appears("[role=listbox][aria-busy=false]"))
        .then(afterPaint)
        .then((time) => time - timeStamp);
    },
    true,
  );
}

export const STOPWATCH = `(${stopwatch})();`;
export const STOPWATCH_TAG = '<script src="/stopwatch.js"></script>';

/** A page that notes when Alt goes down, which is all that it hears of a shortcut. */
export const startPage = (site) =>
  site.page("Start", {
    body: `<script>addEventListener("keydown", ({ key, timeStamp }) => {
      if (key === "Alt") globalThis.pressedAt = performance.timeOrigin + timeStamp;
    })</script>`,
  });
