import type { Watchable } from "../completion/source";
import type { BrowserEvent } from "./browser";

export class Changes implements Watchable {
  private readonly listeners = new Set<() => void>();

  get watched(): boolean {
    return this.listeners.size > 0;
  }

  watch(changed: () => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.listeners.add(changed);
    signal.addEventListener("abort", () => this.listeners.delete(changed));
  }

  announce(): void {
    for (const listener of [...this.listeners]) listener();
  }
}

/** A copy of some of the browser's data: read when first wanted, dropped when an event says so. */
export class Mirror<T> extends Changes {
  /** The last value read. It may be out of date. */
  latest?: T;
  /** Tells of each new `latest`, for those who will not wait for it. */
  readonly arrivals = new Changes();
  private reading?: Promise<T>;
  private listening = false;

  constructor(
    private readonly read: () => Promise<T>,
    private readonly events: () => readonly (BrowserEvent | undefined)[],
  ) {
    super();
  }

  get(): Promise<T> {
    for (const event of this.listening ? [] : this.events())
      event?.addListener(() => this.invalidate());
    this.listening = true;
    if (this.reading) return this.reading;
    const reading = this.read();
    this.reading = reading;
    reading.then(
      (value) => {
        if (this.reading && this.reading !== reading) return;
        this.latest = value;
        this.arrivals.announce();
      },
      () => {
        if (this.reading === reading) this.reading = undefined;
      },
    );
    return reading;
  }

  /** Starts to read it. Whoever needs the value hears of a failure from `get`. */
  warm(): void {
    void this.get();
  }

  /** Also for after a change of our own, whose event may arrive later than the next `get`. */
  invalidate(): void {
    this.reading = undefined;
    this.announce();
  }
}
