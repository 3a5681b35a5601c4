import type { Intent, Stroke } from "../../completion/keymap";

/** These intents do not depend on the rows, so they need not wait for them. */
const ROWLESS: readonly Intent[] = [
  "cancel",
  "earlier-input",
  "later-input",
  "search-inputs",
  "accept-input",
  "undo",
  "become",
  "help",
];

export function isIntent(stroke: Stroke, intent: Intent): boolean {
  return stroke.kind === "intent" && stroke.intent === intent;
}

function needsRows(stroke: Stroke): boolean {
  if (stroke.kind === "shortcut") return stroke.movesDown;
  return stroke.kind === "intent" && !ROWLESS.includes(stroke.intent);
}

/**
 * Keys that cannot take effect yet. They do so strictly in order: one that needs the rows waits
 * for those of the input as typed, and every later key waits behind it.
 */
export class Typeahead {
  /** Keys that were typed before the prompt had the focus are on their way, and go first. */
  holding = true;
  private readonly strokes: Stroke[] = [];

  get all(): readonly Stroke[] {
    return this.strokes;
  }

  get isEmpty(): boolean {
    return this.strokes.length === 0;
  }

  has(intent: Intent): boolean {
    return this.strokes.some((stroke) => isIntent(stroke, intent));
  }

  add(stroke: Stroke): void {
    this.strokes.push(stroke);
  }

  addFromElsewhere(strokes: readonly Stroke[]): void {
    const shortcuts = strokes.filter(({ kind }) => kind === "shortcut" && this.holding);
    const keys = strokes.filter((stroke) => !shortcuts.includes(stroke));
    this.strokes.splice(this.holding ? 0 : this.strokes.length, 0, ...keys);
    // A page hears only the modifier of a shortcut, so that is where the shortcut belongs among its keys.
    const at = this.strokes.findLastIndex((one) => one.kind === "hold" && one.step === "pressed");
    this.strokes.splice(at + 1, 0, ...shortcuts);
    this.holding = false;
  }

  next(rowsReady: boolean): Stroke | undefined {
    const [first] = this.strokes;
    return this.holding || (first && needsRows(first) && !rowsReady)
      ? undefined
      : this.strokes.shift();
  }

  takeAll(): Stroke[] {
    return this.strokes.splice(0);
  }
}
