import { Bike, Brush, Download, Eye, Footprints, Layers, type LucideIcon, Mountain } from 'lucide-preact';
import type { JSX } from 'preact';
import { ARROWS } from '../map/gestures.js';
import { ExplorePanel } from '../panels/explore-panel.js';
import { ExportPanel } from '../panels/export-panel.js';
import { HikePanel } from '../panels/hike-panel.js';
import { LayersPanel } from '../panels/layers-panel.js';
import { RidePanel } from '../panels/ride-panel.js';
import { SculptPanel } from '../panels/sculpt-panel.js';
import { TerrainPanel } from '../panels/terrain-panel.js';
import { dropPreview } from '../state/layer.js';
import { tool, type ToolName } from '../state/view.js';
import { labelOf } from './format.js';

const TOOLS: Readonly<Record<ToolName, { readonly Icon: LucideIcon; readonly Panel: () => JSX.Element }>> = {
  terrain: { Icon: Mountain, Panel: TerrainPanel },
  layers: { Icon: Layers, Panel: LayersPanel },
  explore: { Icon: Eye, Panel: ExplorePanel },
  hike: { Icon: Footprints, Panel: HikePanel },
  ride: { Icon: Bike, Panel: RidePanel },
  sculpt: { Icon: Brush, Panel: SculptPanel },
  export: { Icon: Download, Panel: ExportPanel },
};
const NAMES = Object.keys(TOOLS) as ToolName[];

function choose(name: ToolName): void {
  // These work on the terrain itself, which a preview would hide.
  if (name === 'hike' || name === 'ride' || name === 'sculpt') dropPreview();
  tool.value = name;
}

function onKeyDown(event: KeyboardEvent): void {
  const arrow = ARROWS[event.key];
  const next = arrow && NAMES.at((NAMES.indexOf(tool.value) + arrow[0] + arrow[1]) % NAMES.length);
  if (!next) return;
  event.preventDefault();
  choose(next);
  document.getElementById(`tab-${next}`)?.focus();
}

export function ToolTabs(): JSX.Element {
  return (
    <div class="tabs" role="tablist" aria-label="Tools" onKeyDown={onKeyDown}>
      {NAMES.map((name) => {
        const [{ Icon }, isChosen] = [TOOLS[name], name === tool.value];
        return (
          <button
            key={name}
            id={`tab-${name}`}
            role="tab"
            aria-selected={isChosen}
            tabIndex={isChosen ? 0 : -1}
            onClick={() => choose(name)}
          >
            <Icon size={20} />
            {labelOf(name)}
          </button>
        );
      })}
    </div>
  );
}

export function ToolPanel(): JSX.Element {
  const { Panel } = TOOLS[tool.value];
  return (
    <div class="panel" role="tabpanel" aria-labelledby={`tab-${tool.value}`}>
      <Panel />
    </div>
  );
}
