/**
 * The real implementations of everything that a `PromptConnection` needs. Unit tests pass in their
 * own.
 */

import { registry } from "../features";
import { settings } from "../platform/settings";
import { Stored } from "../platform/stored";
import { pagePreview } from "../preview/page-preview";
import { pictures } from "../preview/pictures";
import { tabPreview } from "../preview/tab-preview";
import { withFinishing } from "./finishing";
import { openPrompt } from "./open-prompt";
import type { PromptServices } from "./prompt-connection";
import { claimRequest, INTERRUPTED } from "./replay";
import { respond } from "./requests";

export const promptServices: PromptServices = {
  preload() {
    Stored.preload();
    // An error can be ignored here, because `openPrompt` reads the settings again and reports it.
    void Promise.allSettled([settings.read()]);
  },
  openPrompt,
  respond: async (request, prompt, context) =>
    (await claimRequest(request, prompt)) ? respond(request, prompt, context) : INTERRUPTED,
  withFinishing,
  settings,
  tabPreview,
  pagePreview,
  pictures,
  notifyClosed: (closed) =>
    Promise.all(registry.hooks.map(({ onPromptClose }) => onPromptClose?.(closed))),
};
