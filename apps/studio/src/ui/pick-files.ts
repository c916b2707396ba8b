/** Opens the browser's file chooser. */
export function pickFiles(onPick: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.onchange = () => onPick([...(input.files ?? [])]);
  input.click();
}
