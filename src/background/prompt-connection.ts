/** The worker's side of one popup: a stack of prompts behind a port. */

import { progressMessage } from "../actions/batch";
import type { IntentResult } from "../actions/intent-call";
import type { Ref } from "../completion/candidate";
import type { Context, Surface } from "../completion/context";
import type { Preferences } from "../completion/keymap";
import { keptOpen, MAIN_PROMPT, type PromptRef, reasonOf, refuse } from "../completion/outcome";
import type { IntentRequest, Reply, ToPopup, ToWorker } from "../completion/protocol";
import type { Watchable } from "../completion/source";
import { FIRST_SERIAL, type Question, type View } from "../completion/view";
import type { ClosedPrompt } from "../features/feature";
import { createQueue } from "../platform/async";
import { NO_RECEIVER } from "../platform/expected-errors";
import { onProblem, report } from "../platform/problems";
import type { withFinishing } from "./finishing";
import type { OpenPrompt } from "./open-prompt";
import type { Send, SurfaceHost } from "./surfaces/surface";

/**
 * How often the progress of a long request is sent. A shorter request sends none, since the message
 * would only flicker.
 */
const PROGRESS_MS = 400;

type Hello = Extract<ToWorker, { type: "hello" }>;

interface Started {
  readonly host: SurfaceHost;
  readonly context: Context;
}

interface PreviewRequest {
  readonly ref?: Ref;
  readonly manual: boolean;
}

/** Everything that a connection needs from the browser and the features. */
export interface PromptServices {
  preload(): void;
  openPrompt(ref: PromptRef, context: Context, show: (view: View) => void): Promise<OpenPrompt>;
  respond(request: IntentRequest, prompt: OpenPrompt, context: Context): Promise<IntentResult>;
  notifyClosed(closed: ClosedPrompt): Promise<unknown>;
  readonly withFinishing: typeof withFinishing;
  readonly settings: Watchable & { readonly now: Preferences };
  readonly tabPreview: { settle(): Promise<unknown> };
  readonly pagePreview: { close(): Promise<unknown> };
  readonly pictures: { of(url: string): Promise<string | undefined> };
}

export class PromptConnection {
  private prompts: OpenPrompt[] = [];
  private readonly lifetime = new AbortController();
  private started?: Promise<Started>;
  /** Serializes previews, requests and closing. Questions do not wait in this queue. */
  private readonly enqueue = createQueue();
  private nextPreview?: PreviewRequest;
  private lastPreview?: PreviewRequest;
  private outermost?: Question;
  /** Settles once the latest request has been carried out. */
  private replied?: Promise<void>;
  private ended?: Promise<void>;

  constructor(
    private readonly services: PromptServices,
    private readonly post: Send,
    private readonly hostFor: (surface: Surface, send: Send) => SurfaceHost,
  ) {
    onProblem((message) => this.send({ type: "problem", message }), this.lifetime.signal);
    services.settings.watch(
      () => void this.enqueue(() => this.rebuild()).catch(report("Could not apply the settings.")),
      this.lifetime.signal,
    );
  }

  handle(message: ToWorker): void {
    this.receive(message).catch((error: unknown) =>
      this.send({ type: "problem", message: reasonOf(error) }),
    );
  }

  /** Resolves once no request or preview is being carried out. */
  idle(): Promise<void> {
    return this.enqueue(() => undefined);
  }

  private readonly send = (message: ToPopup): void => {
    if (this.lifetime.signal.aborted) return;
    try {
      this.post(message);
    } catch (error) {
      this.lifetime.abort(); // The popup has closed, and the event that says so is on its way.
      report("Could not reach the prompt.", NO_RECEIVER)(error);
    }
  };

  private get top(): OpenPrompt {
    return this.prompts[this.prompts.length - 1];
  }

  private async receive(message: ToWorker): Promise<void> {
    if (message.type === "hello") this.started = this.start(message);
    if (!this.started) return;
    const { host, context } = await this.started;
    switch (message.type) {
      case "ask":
        if (this.prompts.length === 1) this.outermost = message.question;
        return this.top.completion.ask(message.question);
      case "preview":
        this.nextPreview = message;
        return this.enqueue(() => this.preview(this.nextPreview));
      case "request":
        this.nextPreview = undefined;
        this.replied = this.enqueue(() => this.reply(message.request, host, context));
        return this.replied;
      case "blurred":
        // A window that an action opens takes the focus too, which does not mean that the user has
        // left.
        await Promise.allSettled([this.replied]);
        return host.receive(message);
      case "back":
        return this.leave(message.depth);
      case "picture":
        return this.send({ ...message, picture: await this.services.pictures.of(message.url) });
      case "hello":
        return;
      case "closed":
        await host.receive(message);
        return this.end();
      default:
        return host.receive(message);
    }
  }

  private open(ref: PromptRef, context: Context): Promise<OpenPrompt> {
    return this.services.openPrompt(ref, context, (view) => this.send({ type: "view", view }));
  }

  private async start({ surface, resume, shown }: Hello): Promise<Started> {
    this.services.preload();
    const host = this.hostFor(surface, this.send);
    const startedIn = (context: Context): Started => ({
      host: this.services.withFinishing(host, context, this.enqueue),
      context,
    });
    if (resume) {
      for (const ref of resume.stack) this.prompts.push(await this.open(ref, resume.context));
      await host.resume();
      return startedIn(resume.context);
    }
    const { context, start, holding } = await host.begin();
    const refs = start.levels?.map(({ info }) => info.ref) ?? [start.ref ?? MAIN_PROMPT];
    for (const ref of refs) this.prompts.push(await this.open(ref, context));
    const levels = start.levels ?? [this.top.levelAt(start)];
    this.sendPreferences();
    this.send({ type: "welcome", context, levels, holding });
    const [{ input, narrow }] = levels;
    if (shown && !start.levels)
      this.top.completion.ask({ serial: FIRST_SERIAL, input, narrow, shown });
    if (start.problem) this.send({ type: "problem", message: start.problem });
    return startedIn(context);
  }

  private sendPreferences(): void {
    const { theme, keys } = this.services.settings.now;
    this.send({ type: "preferences", preferences: { theme, keys } });
  }

  /**
   * Reopens the outermost prompt after a change of settings, which may have changed its sources.
   */
  private async rebuild(): Promise<void> {
    const { context } = (await this.started) ?? {};
    if (!context || this.lifetime.signal.aborted) return;
    const prompt = await this.open(this.prompts[0].info.ref, context);
    const old = this.prompts.splice(0, 1, prompt);
    // The popup will repeat its question, but a request such as Enter may arrive first and need the
    // rows.
    if (this.prompts.length === 1 && this.outermost) prompt.completion.ask(this.outermost);
    this.sendPreferences();
    this.send({ type: "rebuilt", info: prompt.info });
    await this.close(old);
    if (this.prompts.length === 1) await this.preview(this.lastPreview);
  }

  private async preview(wanted: PreviewRequest | undefined): Promise<void> {
    if (!wanted) return;
    if (this.nextPreview === wanted) this.nextPreview = undefined;
    const { completion, previewer } = this.top;
    const { source, target } = (wanted.ref && (await completion.resolve(wanted.ref))) ?? {};
    // A nested prompt with nothing to preview leaves the outer one's preview standing.
    if (this.prompts.length === 1) this.lastPreview = wanted;
    const key = target && source?.preview?.key?.(target);
    const allowed = source && target && key !== "none" && (wanted.manual || key !== "manual");
    await previewer.preview(allowed ? { source, candidate: target } : undefined);
    await this.services.tabPreview.settle();
  }

  private async reply(request: IntentRequest, host: SurfaceHost, context: Context): Promise<void> {
    let reply: Reply;
    const progressTimer = setInterval(() => {
      const message = progressMessage();
      if (message) this.send({ type: "progress", message });
    }, PROGRESS_MS);
    try {
      reply = await this.apply(await this.services.respond(request, this.top, context), context);
    } catch (error) {
      reply = await this.apply(refuse(reasonOf(error)), context);
      await this.top.completion.reload();
    } finally {
      clearInterval(progressTimer);
    }
    if (reply.kind === "done") await host.receive({ type: "done" });
    if (reply.kind === "finished" && !reply.copy) {
      // The popup keeps the theme for its next first paint, and will be gone before `rebuild` runs.
      this.sendPreferences();
      await host.receive({ type: "finished", message: reply.message });
    }
    this.send({ type: "reply", reply });
    // Accepting ends the preview, so a prompt that stays open starts it again.
    if (reply.kind === "done" || reply.kind === "finished" || request.intent !== "accept") return;
    if (this.prompts.length === 1 && reply.kind !== "enter") await this.preview(this.lastPreview);
    await this.services.tabPreview.settle();
  }

  /** Pushes or pops prompts as a response requires, mirroring the popup's stack. */
  private async apply(response: IntentResult, context: Context): Promise<Reply> {
    if (response.kind === "prompt") {
      const prompt = await this.open(response.ref, context);
      this.top.completion.suspend();
      const left = response.nested ? [] : this.prompts.splice(0);
      this.prompts.push(prompt);
      if (!response.nested) this.lastPreview = undefined;
      await this.close(left);
      if (!response.nested) await this.services.pagePreview.close();
      await this.services.tabPreview.settle();
      return { kind: "enter", level: prompt.levelAt(response), nested: response.nested ?? false };
    }
    // Only the user closes a tab, so a prompt in a tab stays and shows the message itself.
    if (response.kind === "finished" && context.surface === "tab")
      return this.apply(keptOpen(response), context);
    if (response.kind === "edit" && response.outer) await this.close(this.prompts.splice(-1));
    if (response.kind === "stay") {
      // If the outermost prompt `isQuestion`, a shortcut or the address bar opened it, so there is
      // no list to return to.
      if (this.prompts[0].isQuestion && !response.failed && response.copy === undefined)
        return { kind: "done" };
      await this.close(this.prompts.splice(1));
      await this.top.completion.reload();
    }
    return response;
  }

  private leave(depth: number): Promise<void> {
    const left = this.prompts.splice(depth);
    for (const { completion } of left) completion.close();
    return this.enqueue(async () => {
      await this.close(left);
      await this.services.tabPreview.settle();
    });
  }

  private async close(prompts: readonly OpenPrompt[]): Promise<void> {
    for (const { completion, previewer } of prompts.toReversed()) {
      completion.close();
      await previewer.finish().catch(report("Could not end the preview."));
    }
  }

  end(): Promise<void> {
    this.lifetime.abort();
    this.ended ??= this.finish();
    return this.ended;
  }

  private async finish(): Promise<void> {
    const { host, context } = (await this.started) ?? {};
    await this.enqueue(async () => {
      const [outermost] = this.prompts;
      const { matches = [] } = outermost?.completion.result?.search ?? {};
      await this.close(this.prompts);
      await host?.end?.();
      if (!outermost || !this.outermost || context?.origin.incognito) return;
      const closed = {
        ...this.outermost,
        ref: outermost.info.ref,
        sources: matches.map(({ source }) => source),
      };
      await this.services.notifyClosed(closed);
    });
  }
}
