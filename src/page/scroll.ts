/** Functions in this folder are injected into pages as source text: they may use nothing outside themselves. */

export interface Scroll {
  readonly x: number;
  readonly y: number;
}

export function readScroll(): Scroll {
  return { x: window.scrollX, y: window.scrollY };
}

export function scrollBackTo({ x, y }: Scroll): void {
  window.scrollTo({ left: x, top: y, behavior: "instant" });
}
