/** A desktop as a person meets it: keys go in with no delay, and pixels come out. */

import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

/** The browser's own bars, whose icons and tab titles change by themselves, end above this line. */
const PAGE_TOP = 100;
const LINE_STEP = 7;
const PIXEL_STEP = 2;
/** Neighbouring pixels that differ by this much green are the edge of a letter or a line. */
const EDGE = 32;
const WATCH_MS = 1500;
const SAMPLE_MS = 5;

function differing(one, other) {
  return one.reduce((count, value, n) => count + Number(value !== other[n]), 0);
}

/** Marks the edges in a sample, which text has and a blank window has not. */
function edgesOf(sample) {
  return sample.map((green, n) => Number(n > 0 && Math.abs(green - sample[n - 1]) >= EDGE));
}

export class Screen {
  readonly width;
  readonly height;
  private readonly file;
  private readonly start;
  private readonly xdotool;

  /** Xvfb keeps the screen in a file of the XWD format: a header, a colour map, and the pixels. */
  constructor(desktop) {
    this.file = openSync(join(desktop.folder, "Xvfb_screen0"), "r");
    const header = this.read(0, 80);
    const field = (number) => header.readUInt32BE(4 * number);
    [this.width, this.height, this.start] = [field(4), field(5), field(0) + 12 * field(19)];
    // Starting xdotool for each key would take longer than some of what is timed.
    this.xdotool = desktop.spawn("xdotool", ["-"], {}, ["pipe", "ignore", "ignore"]);
  }

  press(chord) {
    this.xdotool.stdin.write(`key --delay 0 ${chord}\n`);
  }

  /** Whether a page of this colour fills a maximised window, with nothing over it. */
  isFilledWith(colour) {
    return [0.35, 0.65, 0.8, 0.95].every((down) =>
      [0.05, 0.5, 0.9].every((across) => {
        const [x, y] = [across * this.width, down * this.height].map(Math.round);
        return this.read(this.start + 4 * (y * this.width + x), 3).readUIntLE(0, 3) === colour;
      }),
    );
  }

  /** The time from a key until a page of this colour fills the window, or undefined if none does. */
  async timeToPage(chord, colour, limit = 4000) {
    const began = performance.now();
    this.press(chord);
    while (performance.now() - began < limit) {
      if (this.isFilledWith(colour)) return performance.now() - began;
      await pause(1);
    }
    return undefined;
  }

  /** The time from a key until the screen is nine tenths of the way to how it settles. */
  async timeToSettle(chord, watch = WATCH_MS) {
    const samples = [{ at: 0, sample: this.sample() }];
    const began = performance.now();
    this.press(chord);
    while (performance.now() - began < watch) {
      const sample = this.sample();
      if (!sample.equals(samples.at(-1).sample))
        samples.push({ at: performance.now() - began, sample });
      await pause(SAMPLE_MS);
    }
    const settled = edgesOf(samples.at(-1).sample);
    const left = samples.map(({ sample }) => differing(edgesOf(sample), settled));
    const hasOpened = left[0] > this.width / 4;
    return hasOpened ? samples[left.findIndex((count) => count <= left[0] / 10)].at : undefined;
  }

  close() {
    this.xdotool.stdin.end();
    closeSync(this.file);
  }

  private sample() {
    const across = this.width / PIXEL_STEP;
    const sample = Buffer.alloc(across * Math.floor((this.height - PAGE_TOP) / LINE_STEP));
    for (let line = 0; line * across < sample.length; line++) {
      const y = PAGE_TOP + line * LINE_STEP;
      const pixels = this.read(this.start + 4 * y * this.width, 4 * this.width);
      for (let n = 0; n < across; n++) sample[line * across + n] = pixels[4 * PIXEL_STEP * n + 1];
    }
    return sample;
  }

  private read(position, length) {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.file, bytes, 0, length, position);
    return bytes;
  }
}
