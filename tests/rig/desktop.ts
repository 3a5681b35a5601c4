/** A display of its own with a window manager, where keys and clicks are real. */

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { WINDOW_MANAGERS } from "./window-managers";

export const SCREEN = { width: 1280, height: 860 };

export class Desktop {
  /** `folder` has the window manager's files and the screen's pixels. */
  private constructor(
    readonly env,
    private readonly xvfb,
    readonly folder,
    readonly kind,
  ) {}

  /** What a browser needs in order to show on this desktop. */
  browserEnv = {};
  browserArgs = ["--ozone-platform-hint=x11"];
  private readonly groups = [];

  static async start({ width, height } = SCREEN, kind = "openbox") {
    const folder = mkdtempSync(join(tmpdir(), "minibuffer-desktop-"));
    const screen = ["-screen", "0", `${width}x${height}x24`, "-fbdir", folder, "-nocursor"];
    const xvfb = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screen], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    const [number] = await once(xvfb.stdout, "data");
    const env = {
      ...process.env,
      DISPLAY: `:${String(number).trim()}`,
      // Nothing that a test does reaches the desktop of whoever runs it.
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      WAYLAND_DISPLAY: "",
      XDG_SESSION_TYPE: "x11",
    };
    const desktop = new Desktop(env, xvfb, folder, kind);
    await WINDOW_MANAGERS[kind](desktop);
    return desktop;
  }

  /** Starts a program that runs, with its children, until the desktop stops. */
  spawn(program, args, env = {}, stdio = "ignore") {
    this.groups.push(spawn(program, args, { env: { ...this.env, ...env }, stdio, detached: true }));
    return this.groups.at(-1);
  }

  async run(program, ...args) {
    return (await promisify(execFile)(program, args.map(String), { env: this.env })).stdout.trim();
  }

  xdotool(...args) {
    return this.run("xdotool", ...args);
  }

  /** In xdotool's spelling: `alt+x`, `Return`. */
  key(...chords) {
    return this.xdotool("key", ...chords);
  }

  /** xdotool would send a newline as the Linefeed key, which Firefox does not take for Enter. */
  type(text, delay = 12) {
    return this.xdotool("type", "--delay", delay, text.replaceAll("\n", "\r"));
  }

  click(x, y) {
    return this.xdotool("mousemove", x, y, "click", 1);
  }

  /** Puts the pointer where a new X server has it. */
  centerPointer() {
    return this.xdotool("mousemove", "--polar", 0, 0);
  }

  /** The title of the window that has the keyboard. */
  focusedTitle() {
    return this.xdotool("getactivewindow", "getwindowname").catch(() => "");
  }

  /** The titles of the windows, from the bottom up. */
  async stacking() {
    const ids = (await this.run("xprop", "-root", "_NET_CLIENT_LIST_STACKING")).match(/0x\w+/g);
    return Promise.all(ids.map((id) => this.xdotool("getwindowname", id)));
  }

  stop() {
    for (const { pid, exitCode, signalCode } of this.groups)
      if (exitCode === null && signalCode === null) process.kill(-pid);
    this.xvfb.kill();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
