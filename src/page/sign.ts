/**
 * Shows a message at the foot of a page for `duration` ms. It takes neither the focus nor clicks.
 * The text is generated content in a closed shadow root, where the page can neither read nor find
 * it.
 *
 * The function is serialised and injected into the page, so it must be self-contained.
 */
export function showSignInPage(message: string, duration: number, deadline: number): void {
  // A busy page may run the script long after the job was done.
  if (Date.now() > deadline) return;
  const scope = globalThis as Record<symbol, HTMLElement | undefined>;
  const slot = Symbol.for("minibuffer.sign");
  const host = document.createElement("div");
  const style = document.createElement("style");
  const sign = document.createElement("div");
  style.textContent = `
    :host { all: initial !important; position: fixed !important }
    :host::before, :host::after, ::backdrop { display: none !important }
    div {
      all: initial; position: fixed; inset: auto 0 32px; width: fit-content; max-width: 80vw;
      margin: auto; padding: 8px 16px 8px 13px; border-radius: 10px; pointer-events: none;
      background: #26272e; color: #f2f3f6; font: 13px / 1.35 system-ui, sans-serif;
      box-shadow: 0 0 0 1px rgb(255 255 255 / 0.16), 0 3px 12px rgb(0 0 0 / 0.3);
    }
    div::before { content: "✓" / ""; margin-right: 8px; color: #81c995 }
    div::after { content: attr(data-message) }
    @media print { div { display: none } }`;
  sign.dataset.message = message;
  sign.role = "status";
  // Unlike other popovers, a manual one does not close the page's own.
  sign.popover = "manual";
  host.attachShadow({ mode: "closed" }).append(style, sign);
  scope[slot]?.remove();
  scope[slot] = host;
  document.documentElement.append(host);
  sign.showPopover();
  setTimeout(() => host.remove(), duration);
}
