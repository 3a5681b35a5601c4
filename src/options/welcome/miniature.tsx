/**
 * A browser in miniature, with the prompt where a surface puts it. The prompt is a scaled copy of
 * the tour's live prompt, with that page's own style sheets, so the drawing cannot differ from the
 * product.
 */

import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Settings } from "../../settings/schema";
import type { SurfaceName } from "../../settings/surfaces";

/**
 * Returns the prompt's style sheets and its elements, once the prompt has listed its first rows.
 */
export function copyOfPrompt(prompt: Document): Promise<readonly Node[]> {
  return new Promise((resolve) => {
    const copyIfListed = (): void => {
      if (!prompt.querySelector("[role=listbox]:not([aria-busy=true]) [role=option]")) return;
      observer.disconnect();
      const parts = prompt.querySelectorAll("link[rel=stylesheet], main");
      resolve(Array.from(parts, (part) => document.importNode(part, true)));
    };
    const observer = new MutationObserver(copyIfListed);
    observer.observe(prompt, { subtree: true, childList: true, attributes: true });
    copyIfListed();
  });
}

interface Props {
  readonly surface: SurfaceName;
  readonly prompt: readonly Node[];
  readonly window?: Settings["window"];
}

export function Miniature({ surface, prompt, window }: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const root = useRef<ShadowRoot>(undefined);
  useEffect(() => {
    root.current ??= host.current?.attachShadow({ mode: "closed" });
    root.current?.replaceChildren(...prompt.map((part) => part.cloneNode(true)));
  }, [prompt]);
  const size = window && { "--width": `${window.width}px`, "--height": `${window.height}px` };
  return (
    <div class="miniature" data-surface={surface} data-position={window?.position} inert>
      <div ref={host} style={size} />
    </div>
  );
}
