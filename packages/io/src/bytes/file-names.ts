/** Without its folders, whichever slash parts them. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case, with its dot. Empty if there is none. */
export function extensionOf(path: string): string {
  return /\.[^.]*$/.exec(baseName(path))?.[0].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

/** GDAL's own side files, which describe a raster of any format. */
export const GDAL_SIDE_EXTENSIONS: readonly string[] = ['.aux.xml', '.msk'];

/** A side file's extension replaces the raster's, except GDAL's, which follow it. */
export function sideFileName(path: string, extension: string): string {
  return (GDAL_SIDE_EXTENSIONS.includes(extension.toLowerCase()) ? path : withoutExtension(path)) + extension;
}

/** On a web server, each side file that is sought costs requests. */
export function isWebAddress(name = ''): boolean {
  return /^https?:\/\//i.test(name);
}
