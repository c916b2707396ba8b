import { Shader, shadeRow } from './gradient';

export { setGradient, setRows } from './gradient';

class East implements Shader {
  of(east: v128, _north: v128, _a: v128, _b: v128, _c: v128, _d: v128, _e: v128, _f: v128): v128 {
    return east;
  }
}

class North implements Shader {
  of(_east: v128, north: v128, _a: v128, _b: v128, _c: v128, _d: v128, _e: v128, _f: v128): v128 {
    return north;
  }
}

export function eastRow(): void {
  shadeRow<East>();
}

export function northRow(): void {
  shadeRow<North>();
}
