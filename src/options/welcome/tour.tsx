/** A live prompt, and a button for each lesson that shows it there. */

import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { DEMONSTRATE } from "../../completion/protocol";
import { POPUP_URL } from "../../platform/browser";
import { lessonsFor, type UserKeys } from "./lessons";

export function Tour(keys: UserKeys): VNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [current, setCurrent] = useState(0);
  const lessons = lessonsFor(keys);
  const show = (n: number): void => {
    const prompt = frame.current?.contentWindow;
    setCurrent(n);
    prompt?.dispatchEvent(new CustomEvent(DEMONSTRATE, { detail: lessons[n].strokes }));
    prompt?.focus();
  };
  return (
    <section aria-label="Five things to try" class="tour">
      <ol>
        {lessons.map(({ title, icon, summary }, n) => (
          <li key={title}>
            <button type="button" aria-current={n === current} onClick={() => show(n)}>
              <svg viewBox="0 0 16 16" aria-hidden="true">
                <path d={icon} />
              </svg>
              <strong>{title}</strong>
              <span>{summary}</span>
            </button>
          </li>
        ))}
      </ol>
      <p class="advice" aria-live="polite">
        <span key={current}>{lessons[current].advice}</span>
      </p>
      <iframe ref={frame} title="A prompt to try" src={POPUP_URL} />
    </section>
  );
}
