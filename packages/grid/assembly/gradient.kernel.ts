export { gradientRow } from './gradient';

export function copyRow(source: usize, result: usize, bytes: usize): void {
  memory.copy(result, source, bytes);
}
