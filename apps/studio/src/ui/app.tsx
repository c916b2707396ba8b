import { FolderOpen, Redo2, Undo2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { MapView } from '../map/map-view.js';
import { OrbitView } from '../orbit/orbit-view.js';
import { isLocked, travel } from '../state/edits.js';
import { shownLayer } from '../state/layer.js';
import { question } from '../state/notices.js';
import { openFiles } from '../state/open.js';
import { action } from '../state/pointing.js';
import { routes } from '../state/routes.js';
import { hasTerrain, status, terrainName } from '../state/terrain.js';
import { isDraggingFiles, isOrbiting, tool } from '../state/view.js';
import { Button, choicesOf, IconButton, Segments } from './controls.js';
import { LegendCard } from './legend.js';
import { DiscardDialog, JobCard, Notices } from './messages.js';
import { pickFiles } from './pick-files.js';
import { Readout } from './readout.js';
import { RouteDrawer } from './route-drawer.js';
import { ToolPanel, ToolTabs } from './tool-tabs.js';

export function App(): JSX.Element {
  return (
    <div class="app">
      <Header />
      <ToolTabs />
      <div key={tool.value} class="sheet">
        <ToolPanel />
        {(routes.value.length > 0 || tool.value === 'hike' || tool.value === 'ride') && <RouteDrawer />}
      </div>
      <main>
        <Stage />
        <Readout />
      </main>
      {isDraggingFiles.value && <div class="drop-zone">Drop a DEM, a track or a road file</div>}
      {question.value && <DiscardDialog {...question.value} />}
    </div>
  );
}

function Header(): JSX.Element {
  const { unsaved, canUndo, canRedo } = status.value ?? {};
  return (
    <header>
      <img src="icon.svg" alt="" width={26} height={26} />
      <h1>Terrain Studio</h1>
      <span class="file-name" title={terrainName.value}>
        {terrainName.value}
      </span>
      {unsaved && <span class="badge">Edited</span>}
      <div class="header-actions">
        <IconButton icon={Undo2} label="Undo" disabled={!canUndo || isLocked.value} onClick={() => travel('undo')} />
        <IconButton icon={Redo2} label="Redo" disabled={!canRedo || isLocked.value} onClick={() => travel('redo')} />
        <Button icon={FolderOpen} label="Open" onClick={() => pickFiles(openFiles)} />
      </div>
    </header>
  );
}

function Stage(): JSX.Element {
  return (
    <div class="stage">
      {hasTerrain.value && (isOrbiting.value ? <OrbitView /> : <MapView />)}
      <div class="view-switch floating">
        <Segments
          label="View"
          value={isOrbiting.value ? 'orbit' : 'map'}
          choices={choicesOf({ map: '2D', orbit: '3D' })}
          onChange={(view) => (isOrbiting.value = view === 'orbit')}
        />
      </div>
      {shownLayer.value && <LegendCard {...shownLayer.value} />}
      <div class="top-centre">
        <JobCard />
        {action.value?.hint && <p class="hint">{action.value.hint}</p>}
        <Notices />
      </div>
    </div>
  );
}
