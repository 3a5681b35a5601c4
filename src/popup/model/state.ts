/** All that the popup draws, and what the worker's messages do to it. */

import { sameRef } from "../../completion/candidate";
import type { Context } from "../../completion/context";
import type { Frame } from "../../completion/frame";
import type { Reply } from "../../completion/protocol";
import { FIRST_SERIAL, type Row, rowAt, type View } from "../../completion/view";
import { withGuesses, withInput, withMarks, withSelectionKept } from "./frame-edits";

export interface Message {
  readonly text: string;
  readonly tone: "plain" | "question" | "failure";
}

export interface State {
  readonly context?: Context;
  /**
   * The stack of prompts, the active one last. It is empty until the worker has named the prompt.
   */
  readonly frames: readonly Frame[];
  readonly serial: number;
  /**
   * The latest view. It may answer an older request, since old rows stay until new ones replace
   * them.
   */
  readonly view?: View;
  /** The selected row, kept here because scrolling can take it out of the view's window. */
  readonly selected?: Row;
  /** Keys are waiting for their turn. */
  readonly queued?: boolean;
  readonly message?: Message;
  /** The overlay needs access to all sites before it can preview other tabs live. */
  readonly lacksAccess?: boolean;
  readonly picture?: { readonly url: string; readonly picture?: string };
}

export const BLANK: State = { frames: [], serial: FIRST_SERIAL - 1 };

/** With fewer letters, a tab that matches may well be a chance match. */
const LETTERS_OF_A_NAME = 5;

/** Whether the row is an open tab whose title starts with the input. */
function namesTab(input: string, { category, title }: Row): boolean {
  return (
    category === "tab" &&
    input.length >= LETTERS_OF_A_NAME &&
    title.text.toLowerCase().startsWith(input.toLowerCase())
  );
}

export function isBusy({ view, serial, queued }: State): boolean {
  return queued || view?.serial !== serial || view.progress !== "final";
}

/**
 * Whether keys may act on the rows. They need not wait for a slow source once the wait has
 * `timedOut`, with no input, where its rows can only come after the visible ones, or for a named tab.
 */
export function isActionable({ view, serial, frames, selected }: State, timedOut = false): boolean {
  if (view?.serial !== serial || view.progress === "searching") return false;
  if (view.progress === "final" || view.isFirstRowFinal)
    return selected !== undefined || view.length === 0;
  const input = frames.at(-1)?.input ?? "";
  return (
    selected !== undefined &&
    !view.fallback &&
    (timedOut || input === "" || namesTab(input, selected))
  );
}

export function withView(state: State, view: View): State {
  const { serial, frames, view: shown, selected: before } = state;
  const top = frames.at(-1);
  if (view.serial !== serial || !top) return state;
  const again = shown?.serial === serial;
  // A restarted worker answers from scratch, and its partial views must not replace a final one.
  if (again && shown.progress === "final" && view.progress !== "final") return state;
  const frame = { ...withSelectionKept(top, view), shownStep: view.shownStep };
  const kept = again && view.length > 0 && (!frame.chosen || sameRef(frame.chosen.ref, before));
  const selected = rowAt(view, frame.position) ?? (kept ? before : undefined);
  return { ...state, frames: frames.with(-1, frame), view, selected };
}

export function messageOf(reply: Reply): Message | undefined {
  if (!("message" in reply) || !reply.message) return undefined;
  const failed = reply.kind === "refused" || (reply.kind === "stay" && reply.failed);
  const tone = failed ? "failure" : reply.kind === "confirm" ? "question" : "plain";
  return { text: reply.message, tone };
}

/** The stack of prompts after a reply; undefined if the reply is only a message. */
export function framesAfter(reply: Reply, frames: readonly Frame[]): readonly Frame[] | undefined {
  const onTop = (stack: readonly Frame[], step: (top: Frame) => Frame): Frame[] =>
    stack.with(-1, step(stack[stack.length - 1]));
  switch (reply.kind) {
    case "edit":
      return onTop(reply.outer ? frames.slice(0, -1) : frames, (top) =>
        withInput(top, reply.input, !reply.outer),
      );
    case "guesses":
      return onTop(frames, (top) => withGuesses(top, reply.guesses));
    case "mark":
      return onTop(frames, (top) => withMarks(top, reply.refs));
    case "enter":
      return [...(reply.nested ? frames : []), reply.frame];
    case "stay":
      return [{ ...frames[0], marks: {} }];
    default:
      return undefined;
  }
}
