/**
 * The overlay's entry: the prompt in a frame of a web page. It shows nothing unless the worker
 * knows its token.
 */

import { FramedPrompt } from "./framed-prompt";

// The URL ends in `#token`, or in `#token&follows` for a frame that the prompt moves to, which
// waits for a snapshot.
const [token, follows] = location.hash.slice(1).split("&");
new FramedPrompt(token, follows !== undefined).start();
