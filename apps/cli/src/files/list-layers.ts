import type { LayerInfo } from '@terrain/store-sqlite';

export async function listLayers(path: string): Promise<LayerInfo[]> {
  const { openStore } = await import('@terrain/store-sqlite');
  const store = await openStore(path, { readOnly: true });
  try {
    return await store.listLayers();
  } finally {
    await store.close();
  }
}
