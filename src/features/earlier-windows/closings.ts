/**
 * Tells a window that was closed at once from a window that was emptied tab by tab, as by holding
 * Ctrl+W. The record of an emptied window should have all its tabs, not only the last one.
 */

/** Tabs that leave a window less than this far apart belong to one run of closings. */
const RUN_MS = 2000;

interface WindowClosing<Tabs> {
  /** The window's tabs before the latest run, and when that run's last tab left. */
  run?: { readonly before: Tabs; readonly at: number };
  /** How many tabs the browser has closed along with the window. */
  closedWith: number;
}

export class Closings<Tabs> {
  private readonly byWindow = new Map<number, WindowClosing<Tabs>>();

  constructor(private readonly now: () => number) {}

  /** Notes that one tab has left a window that had `tabs`. */
  tabLeft(windowId: number, tabs: Tabs): void {
    const closing = this.of(windowId);
    closing.run = { before: this.runningFrom(closing) ?? tabs, at: this.now() };
  }

  tabClosedWithWindow(windowId: number): void {
    this.of(windowId).closedWith++;
  }

  /**
   * Whether the browser is closing the window. Its remaining tabs must then not replace its record.
   */
  isClosing(windowId: number): boolean {
    return (this.byWindow.get(windowId)?.closedWith ?? 0) > 0;
  }

  /**
   * Stops tracking a window that has closed. If the window was emptied tab by tab, returns the tabs
   * that it had before that run began.
   */
  windowClosed(windowId: number): Tabs | undefined {
    const closing = this.of(windowId);
    this.byWindow.delete(windowId);
    return closing.closedWith <= 1 ? this.runningFrom(closing) : undefined;
  }

  private runningFrom({ run }: WindowClosing<Tabs>): Tabs | undefined {
    return run && this.now() - run.at < RUN_MS ? run.before : undefined;
  }

  private of(windowId: number): WindowClosing<Tabs> {
    const closing = this.byWindow.get(windowId) ?? { closedWith: 0 };
    this.byWindow.set(windowId, closing);
    return closing;
  }
}
