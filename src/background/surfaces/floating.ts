/** The floating surface: a popup window along an edge of the browser. */

import type { Runtime } from "../../platform/browser";
import { floating } from "./floating-window";
import { reveal, type Send, type SurfaceHost } from "./host";
import type { Launch } from "./launch";

export function floatingHost(port: Runtime.Port, send: Send): SurfaceHost {
  const windowId = port.sender?.tab?.windowId ?? -1;
  let launch: Launch | undefined;
  return {
    async begin() {
      launch = await floating.adopt(windowId);
      return {
        context: { surface: "floating", origin: launch.origin },
        start: launch.start,
        holding: true,
      };
    },
    async resume() {
      launch = await floating.adopt(windowId);
      await launch.deliver((strokes) => send({ type: "strokes", strokes }));
    },
    async receive(event) {
      const { type } = event;
      if (type === "painted" && launch)
        await Promise.all([reveal(launch, send, floating.focus), floating.checkPlacement()]);
      if (type === "blurred") await floating.closeIfLeft();
      if (type === "shortcut-taken") launch?.shortcutTaken();
      if (event.type === "strokes") launch?.leftover.push(...event.strokes);
      if (type === "done" || type === "closed") launch?.end(type === "done" ? type : "cancelled");
    },
    end: () => floating.close(windowId),
  };
}
