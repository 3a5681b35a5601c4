import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

const SPARE_ROWS = 20;

/**
 * Returns the indexes of the rows in or near the visible part of a scrolling element. Only those
 * rows need drawing.
 */
export function useVisibleRows(
  scroller: RefObject<HTMLElement | null>,
  rowHeight: number,
  total: number,
): number[] {
  const [[first, last], setRange] = useState([0, 0]);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void => {
      const { scrollTop, clientHeight } = element;
      setRange([
        Math.floor(scrollTop / rowHeight),
        Math.ceil((scrollTop + clientHeight) / rowHeight),
      ]);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure);
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, []);
  const start = Math.max(0, first - SPARE_ROWS);
  return Array.from({ length: Math.min(total, last + SPARE_ROWS) - start }, (_, n) => start + n);
}
