import { type Point, sample } from '@terrain/grid';
import { intersectRay } from '@terrain/visibility';
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  HemisphereLight,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  PerspectiveCamera,
  Raycaster,
  Scene,
  SRGBColorSpace,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Model } from '../editor/picture.js';
import { groundSize } from '../geometry.js';

/** The terrain in 3D. Places on it are shares of the way across and down the grid. It draws only when it must. */
export class OrbitScene {
  readonly #renderer: WebGLRenderer;
  readonly #camera = new PerspectiveCamera(35);
  readonly #controls: OrbitControls;
  // The map has its shading drawn in, so only the walls are lit.
  readonly #terrain = new Mesh(new BufferGeometry(), new MeshBasicMaterial({ side: DoubleSide }));
  readonly #walls = new Mesh(new BufferGeometry(), new MeshLambertMaterial({ color: '#9a8b78', flatShading: true }));
  readonly #scene = new Scene().add(this.#terrain.add(this.#walls), wallLight());
  readonly #onDraw: () => void;
  #model: Model | undefined;
  #request: number | undefined;

  constructor(canvas: HTMLCanvasElement, onDraw: () => void) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.#controls = new OrbitControls(this.#camera, canvas);
    this.#controls.maxPolarAngle = 0.48 * Math.PI;
    this.#controls.screenSpacePanning = false;
    this.#controls.addEventListener('change', () => this.#schedule());
    this.#onDraw = onDraw;
  }

  resize(width: number, height: number): void {
    this.#renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.#renderer.setSize(width, height, false);
    this.#camera.aspect = width / height;
    this.#camera.updateProjectionMatrix();
    this.#schedule();
  }

  show(model: Model): void {
    const { mesh, walls, texture, ground } = model;
    const isNewGround = !this.#model || groundSize(this.#model.ground).join() !== groundSize(ground).join();
    this.#release();
    this.#model = model;
    this.#terrain.geometry = geometryOf(mesh);
    this.#walls.geometry = geometryOf(walls);
    const filters = {
      magFilter: LinearFilter,
      minFilter: LinearMipmapLinearFilter,
      generateMipmaps: true,
      anisotropy: 4,
    };
    const map = new DataTexture(new Uint8Array(texture.data.buffer), texture.width, texture.height);
    this.#terrain.material.map = Object.assign(map, filters, { colorSpace: SRGBColorSpace, needsUpdate: true });
    this.#terrain.material.needsUpdate = true;
    this.exaggerate(this.#terrain.scale.y);
    if (isNewGround) this.reset();
  }

  /** Stretches heights about their middle, which stays at the origin. */
  exaggerate(factor: number): void {
    const { geometry, scale, position } = this.#terrain;
    if (!geometry.boundingBox) geometry.computeBoundingBox();
    scale.y = factor;
    position.y = -factor * (geometry.boundingBox?.getCenter(new Vector3()).y ?? 0);
    this.#terrain.updateMatrixWorld();
    this.#schedule();
  }

  reset(): void {
    if (!this.#model) return;
    const extent = Math.max(...groundSize(this.#model.ground));
    Object.assign(this.#camera, { near: extent / 500, far: 30 * extent }).updateProjectionMatrix();
    Object.assign(this.#controls, { minDistance: extent / 50, maxDistance: 8 * extent });
    this.#camera.position.set(0.4, 0.8, 1.3).multiplyScalar(extent * Math.max(1.1, 1.5 / this.#camera.aspect));
    this.#controls.target.set(0, -0.1 * extent, 0);
    this.#controls.update();
  }

  /** Radians round the terrain, and down towards the horizon. */
  turn(round: number, down: number): void {
    this.#controls.rotateLeft(round);
    this.#controls.rotateUp(-down);
    this.#controls.update();
  }

  zoom(factor: number): void {
    const { target } = this.#controls;
    this.#camera.position.sub(target).divideScalar(factor).add(target);
    this.#controls.update();
  }

  /** The ground at a pixel. */
  pick([x, y]: Point): Point | undefined {
    if (!this.#model) return undefined;
    const [size, caster] = [this.#renderer.getSize(new Vector2()), new Raycaster()];
    caster.setFromCamera(new Vector2((2 * x) / size.x - 1, 1 - (2 * y) / size.y), this.#camera);
    const { origin, direction } = caster.ray.applyMatrix4(this.#terrain.matrixWorld.clone().invert());
    const eastNorthUp = (vector: Vector3): [number, number, number] => [vector.x, -vector.z, vector.y];
    const hit = intersectRay(this.#model.ground, { origin: eastNorthUp(origin), direction: eastNorthUp(direction) });
    const [across, down] = groundSize(this.#model.ground);
    return hit.found ? [0.5 + hit.point[0] / across, 0.5 - hit.point[1] / down] : undefined;
  }

  /** The pixel of a place, if it is in front of the camera. */
  project(place: Point): Point | undefined {
    if (!this.#model) return undefined;
    const [[across, down], size] = [groundSize(this.#model.ground), this.#renderer.getSize(new Vector2())];
    const [east, north] = [(place[0] - 0.5) * across, (0.5 - place[1]) * down];
    const spot = new Vector3(east, sample(this.#model.ground, [east, north]), -north);
    const { x, y, z } = this.#terrain.localToWorld(spot).project(this.#camera);
    return Math.abs(z) < 1 ? [((1 + x) * size.x) / 2, ((1 - y) * size.y) / 2] : undefined;
  }

  close(): void {
    if (this.#request !== undefined) cancelAnimationFrame(this.#request);
    this.#release();
    this.#controls.dispose();
    this.#renderer.dispose();
  }

  #release(): void {
    this.#terrain.geometry.dispose();
    this.#walls.geometry.dispose();
    this.#terrain.material.map?.dispose();
  }

  #schedule(): void {
    this.#request ??= requestAnimationFrame(() => {
      this.#request = undefined;
      if (!this.#model) return;
      this.#renderer.render(this.#scene, this.#camera);
      this.#onDraw();
    });
  }
}

function geometryOf({ positions, uvs, indices }: Model['mesh']): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2))
    .setIndex(new BufferAttribute(indices, 1));
}

function wallLight(): HemisphereLight {
  const light = new HemisphereLight('#ffffff', '#555566', 2.6);
  light.position.set(-1, 0, 0.3);
  return light;
}
