/**
 * A copy closes the prompt, which takes a moment. What is typed or pasted in that moment reaches
 * the prompt, but is meant for the page, as in a hurried Alt+W, Ctrl+V.
 */

import type { Stroke } from "../completion/keymap";
import type { Clip } from "../completion/outcome";

export class LateKeys {
  /**
   * `modifier` lasts from a press of Alt, Ctrl or Cmd until its paste. Text in that phase follows a
   * shortcut that the browser took, such as the one for the next prompt.
   */
  private phase: "typing" | "modifier" | "over" = "typing";

  constructor(private readonly copied: Clip) {}

  /**
   * Returns what these keys would have put into the page. A paste gives the copied clip, since the
   * clipboard may still have held an older one. Any other key, such as Tab, cannot be pressed in a
   * page and may have been meant to move the caret, so nothing after that key is passed on.
   */
  add(strokes: readonly Stroke[]): Clip[] {
    const clips: Clip[] = [];
    for (const stroke of strokes) {
      if (this.phase === "over") break;
      if (stroke.kind === "hold") {
        if (stroke.step === "pressed") this.phase = "modifier";
      } else if (stroke.kind === "text" && stroke.isPasted) {
        this.phase = "typing";
        clips.push(this.copied);
      } else if (stroke.kind === "text" && this.phase === "typing") {
        const before = clips.at(-1) === this.copied ? undefined : clips.pop();
        clips.push({ text: (before?.text ?? "") + stroke.text });
      } else this.phase = "over";
    }
    return clips;
  }
}
