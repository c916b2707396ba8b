// Holds the work, and does only what is quick, so that the map and the brushes answer while a job runs.
import type { Grid, Point } from '@terrain/grid';
import { serve } from '../workers/serve.js';
import type { BrushSettings } from './brushes.js';
import type { Part } from './document.js';
import { drawScene, type View } from './draw-scene.js';
import { type Change, Editor } from './editor.js';
import { modelOf, pictureOf, type PictureOptions } from './picture.js';
import type { Overlay } from './scene.js';

let opened: Editor | undefined;

function editor(): Editor {
  if (!opened) throw new Error('Open or generate a terrain first.');
  return opened;
}

const handlers = {
  open({ dem, seaLevel }: { dem: Grid; seaLevel?: number }): Change {
    opened = new Editor(dem, seaLevel);
    return opened.change('all');
  },
  show: (layer: { overlay?: Overlay; preview?: Grid }) => editor().show(layer),
  setOpacity(opacity: number): Change {
    editor().opacity = opacity;
    return editor().change('all');
  },
  apply: (dem: Grid | undefined) => editor().apply(dem),
  travel: (direction: 'undo' | 'redo') => editor().travel(direction),
  beginStroke: (settings: BrushSettings) => editor().beginStroke(settings),
  extendStroke: (point: Point) => editor().extendStroke(point),
  endStroke: (_: null) => editor().endStroke(),
  cancelStroke: (_: null) => editor().cancelStroke(),
  markSaved({ part, number }: { part: Part; number: number }): Change {
    editor().document.markSaved(part, number);
    return editor().change();
  },
  read: (point: Point) => editor().read(point),
  heights: (_: null) => editor().document.canvas.toGrid(),
  layer: (_: null) => editor().copyOfLayer(),
  tile: (view: View) => drawScene(editor().scene, view).canvas.transferToImageBitmap(),
  picture: (options: PictureOptions) => pictureOf(editor().scene, options),
  model: (options: PictureOptions) => modelOf(editor().scene, options),
};

export type EditorApi = typeof handlers;
serve(handlers);
