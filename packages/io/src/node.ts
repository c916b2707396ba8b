export { fileSource } from './files/file-source.js';
export {
  GRID_EXTENSIONS,
  openGridFile,
  readGridFile,
  writeGridFile,
  type WriteGridFileOptions,
} from './files/grid-files.js';
export { openGridFolder, type FolderSource } from './files/grid-folder.js';
export { writeWholeFile, type OverwriteOptions } from './files/whole-file.js';
