import {
  AmbientLight,
  Box3,
  DirectionalLight,
  InstancedMesh,
  MOUSE,
  OrthographicCamera,
  Scene,
  TOUCH,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { OBLIQUE } from './model-style'
import { highlighted, objectsOf, type Drawn } from './objects'
import type { Highlight, Picture } from './picture'
import { Screen, type Pixel } from './screen'

/** From the model to the camera. z is up, so the plan view is tilted very slightly to define its orientation. */
const DIRECTIONS = { x: [1, 0, 0], y: [0, -1, 0], z: [0, -1e-4, 1], oblique: OBLIQUE } as const

let shared: Viewer | undefined

/** The page's one viewer: browsers allow few WebGL contexts, and are slow to free them. Nothing without WebGL. */
export function sharedViewer(): Viewer | undefined {
  if (shared) return shared
  const canvas = document.createElement('canvas')
  const context = canvas.getContext('webgl2', { antialias: true })
  return context ? (shared = new Viewer(canvas, context)) : undefined
}

/** A camera, lights and a canvas. It draws only when something has changed. */
export class Viewer {
  /** Called with the x, y and z axes as they appear on the screen. */
  onTurn?: (axes: Vector3[]) => void
  private readonly renderer: WebGLRenderer
  private readonly scene = new Scene()
  private readonly camera = new OrthographicCamera(-1, 1, 1, -1, -100, 100)
  private readonly controls: OrbitControls
  private readonly layers: Record<'picture' | 'pointed', Drawn[]> = { picture: [], pointed: [] }
  private picture?: Picture
  /** Until the user moves the camera, it keeps the model in sight. */
  private following = true
  private pending = 0
  /** Whether the last picture was a plan. It outlasts the picture, so that the camera stays as it is while the view is hidden. */
  private plan?: boolean

  constructor(
    readonly canvas: HTMLCanvasElement,
    context: WebGL2RenderingContext,
  ) {
    this.renderer = new WebGLRenderer({ canvas, context })
    this.renderer.localClippingEnabled = true
    this.renderer.setClearAlpha(0)
    // The two lights add up to π, so that a face seen squarely has the colour of the bar.
    const headlight = new DirectionalLight('white', 0.5 * Math.PI)
    headlight.position.set(0, 0, 1)
    this.camera.add(headlight, headlight.target).up.set(0, 0, 1)
    this.scene.add(this.camera, new AmbientLight('white', 0.5 * Math.PI))
    this.controls = Object.assign(new OrbitControls(this.camera), { zoomToCursor: true })
    this.controls.addEventListener('change', () => this.redraw())
    this.controls.addEventListener('start', () => (this.following = false))
    canvas.addEventListener('webglcontextrestored', () => this.redraw())
  }

  attach(parent: HTMLElement): void {
    parent.prepend(this.canvas)
    this.controls.connect(this.canvas)
    this.controls.listenToKeyEvents(parent)
  }

  detach(): void {
    this.controls.disconnect()
    this.canvas.remove()
    this.point(undefined)
    this.show(undefined, false)
  }

  resize(width: number, height: number): void {
    this.renderer.setPixelRatio(devicePixelRatio)
    this.renderer.setSize(width, height)
    const before = this.framing()
    Object.assign(this.camera, { left: -width / height, right: width / height })
    // The model keeps the share of the view that the user gave it.
    if (before) this.camera.zoom *= (this.framing()?.zoom ?? before.zoom) / before.zoom
    this.camera.updateProjectionMatrix()
    if (this.following) this.fit()
    this.redraw()
  }

  show(picture: Picture | undefined, dark: boolean): void {
    this.picture = picture
    if (picture && picture.plan !== this.plan) this.look(picture.plan ? 'z' : 'oblique')
    else if (this.following) this.fit()
    this.plan = picture?.plan ?? this.plan
    this.replace('picture', picture ? objectsOf(picture, dark) : [])
  }

  /** Lights up what is pointed at. The rest of the picture is not built again. */
  point(highlight: Highlight | undefined): void {
    if (!highlight && this.layers.pointed.length === 0) return
    const objects = highlight && this.picture ? highlighted(this.picture.shape, highlight) : []
    for (const object of objects) object.renderOrder = 2
    this.replace('pointed', objects)
  }

  look(along: keyof typeof DIRECTIONS): void {
    this.camera.position.copy(this.controls.target).add(new Vector3().fromArray(DIRECTIONS[along]))
    this.controls.update()
    this.fit()
  }

  fit(): void {
    const { camera, controls } = this
    const framing = this.framing()
    if (!framing) return
    camera.position.sub(controls.target).add(framing.centre)
    controls.target.copy(framing.centre)
    camera.zoom = framing.zoom
    camera.updateProjectionMatrix()
    controls.update()
    this.following = true
    this.redraw()
  }

  /** Lets the next picture set the camera afresh, for a model that has nothing to do with the last. */
  forgetCamera(): void {
    this.plan = undefined
  }

  zoom(factor: number): void {
    this.following = false
    this.camera.zoom *= factor
    this.camera.updateProjectionMatrix()
    this.redraw()
  }

  /** Draws with as many pixels as fit into a box, without a change of size on the page. With none, as the screen needs. */
  setResolution(box?: readonly [width: number, height: number]): void {
    const { x, y } = this.renderer.getSize(new Vector2())
    const ratio = box ? Math.min(box[0] / x, box[1] / y) : devicePixelRatio
    if (ratio === this.renderer.getPixelRatio()) return
    this.renderer.setPixelRatio(ratio)
    this.redraw()
  }

  /** The canvas, freshly drawn. The browser clears it as soon as the page has been painted. */
  snapshot(): HTMLCanvasElement {
    this.draw()
    return this.canvas
  }

  /** Where a point of the model appears. */
  pixelOf(point: readonly number[]): Pixel {
    return this.screen(this.picture?.shape.place(point) ?? point, []).pixelOf(0)
  }

  /** Points in the picture's coordinates, as they lie on the canvas now. */
  screen(points: ArrayLike<number>, triangles: readonly number[]): Screen {
    const { camera } = this
    const [size, point, projected] = [this.renderer.getSize(new Vector2()), new Vector3(), Float64Array.from(points)]
    camera.updateMatrixWorld()
    for (let i = 0; i < points.length; i += 3) {
      const { x, y, z } = point.fromArray(points, i).project(camera)
      projected.set([((1 + x) * size.x) / 2, ((1 - y) * size.y) / 2, z * camera.far], i)
    }
    return new Screen(projected, triangles)
  }

  /** While the left button draws a box, the right one turns the model. */
  reserveLeftButton(reserved: boolean): void {
    this.controls.mouseButtons = reserved
      ? { LEFT: null, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.ROTATE }
      : { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.DOLLY, RIGHT: MOUSE.PAN }
    this.controls.touches.ONE = reserved ? null : TOUCH.ROTATE
  }

  /** Where to look, and how closely, for the model to fill the view from the present direction. */
  private framing(): { centre: Vector3; zoom: number } | undefined {
    const { camera, picture } = this
    if (!picture) return undefined
    const [seen, point] = [new Box3(), new Vector3()]
    const toCamera = camera.quaternion.clone().invert()
    for (const points of [picture.shape.points, ...(picture.reach ?? [])]) {
      for (let i = 0; i < points.length; i += 3)
        seen.expandByPoint(point.fromArray(points, i).applyQuaternion(toCamera))
    }
    const { x, y } = seen.getSize(point).addScalar(picture.symbols ? 0.16 : 0.02)
    const centre = seen.getCenter(new Vector3()).applyQuaternion(camera.quaternion)
    return { centre, zoom: 1.8 * Math.min(camera.right / x, 1 / y) }
  }

  private replace(layer: 'picture' | 'pointed', objects: Drawn[]): void {
    const outdated = this.layers[layer]
    this.layers[layer] = objects
    this.scene.remove(...outdated)
    for (const object of objects) this.scene.add(object)
    // Drawing first lets the new materials take over the compiled shaders of the old.
    this.draw()
    for (const object of outdated) {
      object.geometry.dispose()
      object.material.dispose()
      if (object instanceof InstancedMesh) object.dispose()
    }
  }

  private redraw(): void {
    this.pending ||= requestAnimationFrame(() => this.draw())
  }

  private draw(): void {
    cancelAnimationFrame(this.pending)
    this.pending = 0
    this.renderer.render(this.scene, this.camera)
    const toCamera = this.camera.quaternion.clone().invert()
    this.onTurn?.([0, 1, 2].map((axis) => new Vector3().setComponent(axis, 1).applyQuaternion(toCamera)))
  }
}
