/** The settings for how the prompt looks, and where it opens. */

import type { VNode } from "preact";
import { DETAIL_LEVELS } from "../../completion/category";
import { POSITIONS } from "../../settings/schema";
import { THEMES, type Theme } from "../../settings/themes";
import { callWorker } from "../call-worker";
import { Check, Choice, NumberField } from "../controls";
import type { SectionProps } from "../overview";
import { ReleaseToGo, SurfaceChoice, WorkerButton } from "../surface-controls";

export function Rows({
  settings: { grouping, annotations },
  categories,
  save,
}: SectionProps): VNode {
  return (
    <>
      <Check
        label="Group rows by source"
        value={grouping}
        onChange={(on) => save({ grouping: on })}
      />
      <fieldset class="grid">
        <legend>How much to show beside each kind of row</legend>
        {categories.map(({ name, title }) => (
          <Choice
            key={name}
            label={title}
            options={DETAIL_LEVELS}
            value={annotations[name] ?? "rich"}
            onChange={(detail) => save({ annotations: { ...annotations, [name]: detail } })}
          />
        ))}
      </fieldset>
    </>
  );
}

const PLACEMENTS = {
  unknown: "The floating window has not been tried on this desktop yet.",
  "as asked": "This desktop puts the floating window where it should be.",
  misplaced: "This desktop misplaces the floating window, so the overlay suits it better.",
};

export function Placement({
  settings: { surface, window, releaseToGo },
  placement,
  save,
}: SectionProps): VNode {
  return (
    <>
      <div class="fields">
        <SurfaceChoice value={surface} onChange={(chosen) => save({ surface: chosen })} />
        <Choice
          label="Position"
          options={POSITIONS}
          titles={{ bottom: "Bottom", top: "Top", center: "Centre" }}
          value={window.position}
          onChange={(position) => save({ window: { ...window, position } })}
        />
        <NumberField
          label="Greatest width"
          value={window.width}
          onChange={(width) => save({ window: { ...window, width } })}
        />
        <NumberField
          label="Height"
          value={window.height}
          onChange={(height) => save({ window: { ...window, height } })}
        />
      </div>
      <p class="hint">
        {PLACEMENTS[placement]}{" "}
        {placement !== "unknown" && (
          <WorkerButton call={() => callWorker("forgetPlacement")}>Find out again</WorkerButton>
        )}
      </p>
      <ReleaseToGo value={releaseToGo} onChange={(on) => save({ releaseToGo: on })} />
    </>
  );
}

export function Themes({ settings, save }: SectionProps): VNode {
  return (
    <div class="themes" role="radiogroup" aria-label="Theme">
      {(Object.keys(THEMES) as Theme[]).map((theme) => (
        <label key={theme}>
          <span class="swatch" data-theme={theme} />
          <span>
            <input
              type="radio"
              name="theme"
              value={theme}
              checked={theme === settings.theme}
              onChange={() => save({ theme })}
            />{" "}
            {THEMES[theme].title}
          </span>
        </label>
      ))}
    </div>
  );
}
