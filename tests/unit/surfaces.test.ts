import { expect, test } from "vitest";
import { acceptDelay, holdAfter, holdStepOf, INITIAL_HOLD } from "../../src/completion/hold";
import { placementOf, surfacesToTry } from "../../src/settings/surfaces";

const bounds = ([left, top, width, height]) => ({ left, top, width, height });

test.each([
  ["openbox adds a title bar", [10, 450, 1050, 400], [11, 470, 1050, 400], [10, 10], "as asked"],
  ["i3 tiles", [0, 460, 1280, 400], [640, 0, 640, 860], [0, 0], "misplaced"],
  ["Wayland reports the corner", [0, 400, 1050, 400], [0, 0, 1050, 400], [0, 0], "misplaced"],
  [
    "the window is pushed back on screen",
    [700, 900, 900, 400],
    [380, 460, 900, 400],
    [700, 660],
    "unknown",
  ],
  ["the corner was asked for", [0, 0, 1050, 400], [0, 0, 1050, 400], [0, 0], "unknown"],
])("placement when %s", (_, asked, actual, parent, expected) => {
  expect(placementOf(bounds(asked), bounds(actual), bounds(parent))).toBe(expected);
});

test.each([
  ["automatic", "unknown", false, "floating"],
  ["automatic", "misplaced", false, "overlay toolbar floating"],
  ["automatic", "as asked", true, "overlay toolbar floating"],
  ["overlay", "as asked", false, "overlay floating"],
  ["floating", "misplaced", false, "floating"],
  ["floating", "as asked", true, "toolbar floating"],
  ["toolbar", "as asked", false, "toolbar floating"],
])(
  "the setting %s, placement %s and full screen %s try: %s",
  (setting, placement, isFullScreen, expected) => {
    expect(surfacesToTry(setting, placement, isFullScreen).join(" ")).toBe(expected);
  },
);

test.each([
  ["automatic", "overlay floating"],
  ["floating", "floating"],
  ["toolbar", "toolbar floating"],
])("with access to all sites, the setting %s tries: %s", (setting, expected) => {
  expect(surfacesToTry(setting, "as asked", false, true).join(" ")).toBe(expected);
});

test.each([
  ["one press", "held released", "stays"],
  ["two presses, still held", "held cycle held", "stays"],
  ["two presses", "held cycle held released", "lands"],
  ["a release that overtakes the second press", "held held released cycle", "lands"],
  ["two separate presses", "held released pressed cycle held released", "stays"],
  ["a later hold", "held released pressed cycle held cycle held released", "lands"],
  ["a release that nothing heard", "cycle", "lands after a pause"],
])("holding the shortcut: %s", (_, steps, expected) => {
  const delay = acceptDelay(steps.split(" ").reduce(holdAfter, INITIAL_HOLD));
  expect(delay === undefined ? "stays" : delay < 200 ? "lands" : "lands after a pause").toBe(
    expected,
  );
});

test("on macOS, letting go of Shift before Control is no release", () => {
  expect(holdStepOf({ key: "Shift", ctrlKey: true }, true)).toBe("held");
  expect(holdStepOf({ key: "Control", shiftKey: true }, true)).toBe("released");
});

test.each([
  [{ key: "Alt", altKey: true }, "released"],
  [{ key: "Control", ctrlKey: true }, "released"],
  [{ key: "Meta", metaKey: true }, "released"],
  [{ key: "Alt", altKey: true, ctrlKey: true }, "held"],
  [{ key: "x", altKey: true }, "held"],
])("a modifier that goes up is up, whatever its own flag says: %j", (press, step) => {
  expect(holdStepOf(press, true)).toBe(step);
});
