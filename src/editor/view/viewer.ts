import {
  AmbientLight,
  Box3,
  DirectionalLight,
  InstancedMesh,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three'
import { OrbitControls } from 'three/addons/controls/OrbitControls.js'
import { objectsOf, SURFACE, type Drawn } from './objects'
import type { Picture } from './picture'

/**
 * Directions from the model to the camera. z is up, so the plan view is tilted very slightly to define its orientation.
 */
const [OBLIQUE, PLAN] = [new Vector3(0.9, -1.3, 0.8), new Vector3(0, -1e-4, 1)]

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
  private objects: Drawn[] = []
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
    const outdated = this.objects
    this.scene.remove(...outdated)
    this.picture = picture
    this.objects = picture ? objectsOf(picture, dark) : []
    for (const object of this.objects) this.scene.add(object)
    if (picture && picture.plan !== this.plan) this.look((this.plan = picture.plan))
    else if (this.following) this.fit()
    // Drawing first lets the new materials take over the compiled shaders of the old.
    this.draw()
    for (const object of outdated) {
      object.geometry.dispose()
      object.material.dispose()
      if (object instanceof InstancedMesh) object.dispose()
    }
  }

  look(plan: boolean): void {
    this.camera.position.copy(this.controls.target).add(plan ? PLAN : OBLIQUE)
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

  /** Where a point of the model appears, in pixels from the top left of the canvas. */
  screenPlaceOf(point: readonly number[]): { x: number; y: number } {
    const { x, y } = new Vector3().fromArray(this.picture?.shape.place(point) ?? point).project(this.camera)
    const size = this.renderer.getSize(new Vector2())
    return { x: ((1 + x) * size.x) / 2, y: ((1 - y) * size.y) / 2 }
  }

  /** The number of the geometry's point that is nearest to where the pointer meets the surface. */
  pointAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    const [surface, caster] = [this.scene.getObjectByName(SURFACE), new Raycaster()]
    const { clientWidth, clientHeight } = this.canvas
    caster.setFromCamera(new Vector2((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight), this.camera)
    caster.ray.recast(this.camera.near)
    const hit = surface && caster.intersectObject(surface).at(0)
    if (!hit?.face || !hit.barycoord) return undefined
    const weights = hit.barycoord.toArray()
    return [hit.face.a, hit.face.b, hit.face.c][weights.indexOf(Math.max(...weights))]
  }

  /** Where to look, and how closely, for the model to fill the view from the present direction. */
  private framing(): { centre: Vector3; zoom: number } | undefined {
    const { camera, picture } = this
    if (!picture) return undefined
    const [seen, point] = [new Box3(), new Vector3()]
    const toCamera = camera.quaternion.clone().invert()
    for (const points of [picture.shape.points, picture.reach ?? []]) {
      for (let i = 0; i < points.length; i += 3)
        seen.expandByPoint(point.fromArray(points, i).applyQuaternion(toCamera))
    }
    const { x, y } = seen.getSize(point).addScalar(picture.symbols?.length || picture.labels ? 0.16 : 0.02)
    const centre = seen.getCenter(new Vector3()).applyQuaternion(camera.quaternion)
    return { centre, zoom: 1.8 * Math.min(camera.right / x, 1 / y) }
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
