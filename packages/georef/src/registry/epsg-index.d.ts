// Spares the compiler from inferring a type for 8 MB of JSON.
declare module 'epsg-index/all.json' {
  interface Entry {
    readonly kind: string;
    readonly name: string;
    readonly wkt: string | null;
    readonly proj4: string | null;
    readonly unit: string | null;
  }
  const database: Readonly<Partial<Record<number, Entry>>>;
  export default database;
}
