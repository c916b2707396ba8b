import { splat } from '../../grid/assembly/lanes';
import { aim, endByte, farCell, farShare, fillRow, firstByte, heights, nearCell, riseTo, rowBytes } from './planes';

/**
 * Follows one ray from each cell of a row. Each step stands for a ring of ground, whose area is added to the row `known`
 * if it has a height and to the row `seen` if it is in sight. `horizon` is a row to work in.
 */
export function addSeenGround(
  seen: usize,
  known: usize,
  horizon: usize,
  row: i32,
  columnsPerMetre: f64,
  rowsPerMetre: f64,
  reach: f64,
  observerHeight: f64,
  targetHeight: f64,
  dropPerSquareMetre: f64,
): void {
  const here = heights + row * rowBytes;
  const step = 1 / max(abs(columnsPerMetre), abs(rowsPerMetre));
  const steps = floor(reach / step + 1e-6);
  fillRow(horizon, -Infinity);
  for (let count: f64 = 0; count <= steps; count++) {
    const metres = count * step;
    if (!aim(row, metres * columnsPerMetre, metres * rowsPerMetre)) return;
    const inner = max(0, metres - step / 2);
    const outer = count == steps ? reach : metres + step / 2;
    const near = nearCell,
      far = farCell,
      end = endByte;
    const area = splat(<f32>(Math.PI * (outer * outer - inner * inner)));
    const share = splat(farShare);
    // The observer's own cell lies straight below the eye.
    const perMetre = splat(count == 0 ? 1e30 : <f32>(1 / metres));
    const lowering = splat(count == 0 ? 1 : <f32>(observerHeight + dropPerSquareMetre * metres * metres));
    // A millimetre covers the rounding of Float32 heights, so that a grazing line counts as clear.
    const lift = splat(<f32>(targetHeight + 1e-3));
    for (let at = firstByte; at < end; at += 16) {
      const rise = f32x4.sub(riseTo(near + at, far + at, share, here + at), lowering);
      const highest = v128.load(horizon + at);
      const isSeen = f32x4.ge(f32x4.mul(f32x4.add(rise, lift), perMetre), highest);
      v128.store(seen + at, f32x4.add(v128.load(seen + at), v128.and(area, isSeen)));
      v128.store(known + at, f32x4.add(v128.load(known + at), v128.and(area, f32x4.eq(rise, rise))));
      v128.store(horizon + at, f32x4.pmax(highest, f32x4.mul(rise, perMetre)));
    }
  }
}
