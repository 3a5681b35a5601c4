import type { Scroll } from "./contract";

export function readScroll(): Scroll {
  return { x: window.scrollX, y: window.scrollY };
}

export function scrollBackTo({ x, y }: Scroll): void {
  window.scrollTo({ left: x, top: y, behavior: "instant" });
}
