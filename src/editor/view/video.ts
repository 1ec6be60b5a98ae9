import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_HIGH,
  WebMOutputFormat,
} from 'mediabunny'
import { formatNumber } from '../../plot/format'
import type { PlotTheme } from '../../plot/theme'
import { VIRIDIS, type Range } from './colours'
import { positionAt, type Timetable } from './timetable'
import type { Viewer } from './viewer'

const [WIDTH, HEIGHT, FRAME_RATE] = [1280, 720, 25]
/** In pixels: the room above the model for the caption, and beside it for the colour bar. */
const [HEAD, SIDE, MARGIN] = [56, 150, 20]
const LONGEST_SECONDS = 120

/** The words and numbers that go with the picture in the viewer. */
export interface Legend {
  readonly caption: string
  readonly title: string
  readonly range: Range
}

export interface Film {
  readonly viewer: Viewer
  readonly theme: PlotTheme
  readonly timetable: Timetable
  /** Brings a position into the viewer. If it gives nothing, the video is abandoned. */
  show(position: number): Promise<Legend | undefined>
}

/** Encodes frame by frame, so the video keeps its pace however slowly the model is drawn. MP4 if the browser can. */
export async function recordVideo(film: Film): Promise<{ extension: string; blob: Blob } | undefined> {
  const { timetable } = film
  if (timetable.duration > LONGEST_SECONDS)
    throw new Error(`It would last more than ${LONGEST_SECONDS} s. Choose a higher speed.`)
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp8', 'vp9'], { width: WIDTH, height: HEIGHT })
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT })
  const context = canvas.getContext('2d')
  if (!codec || !context)
    throw new Error(
      'This browser cannot encode video here. Open the page from localhost or by https, or save the ParaView files.',
    )
  const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat()
  const output = new Output({ format, target: new BufferTarget() })
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH })
  output.addVideoTrack(source, { frameRate: FRAME_RATE })
  await output.start()
  let shown = -1
  for (let frame = 0; frame <= Math.ceil(timetable.duration * FRAME_RATE); frame++) {
    const position = positionAt(timetable, frame / FRAME_RATE)
    if (position !== shown) {
      const legend = await film.show((shown = position))
      if (!legend) return void (await output.cancel())
      paint(context, film, legend)
    }
    await source.add(frame / FRAME_RATE, 1 / FRAME_RATE)
  }
  await output.finalize()
  return { extension: format.fileExtension, blob: new Blob([output.target.buffer ?? ''], { type: format.mimeType }) }
}

function paint(context: CanvasRenderingContext2D, { viewer, theme }: Film, { caption, title, range }: Legend): void {
  context.fillStyle = theme.background
  context.fillRect(0, 0, WIDTH, HEIGHT)
  viewer.setResolution([WIDTH - SIDE, HEIGHT - HEAD])
  const model = viewer.snapshot()
  context.drawImage(model, (WIDTH - SIDE - model.width) / 2, (HEIGHT + HEAD - model.height) / 2)

  const [left, top, bottom] = [WIDTH - SIDE + MARGIN, HEAD + MARGIN, HEIGHT - 2 * MARGIN]
  const gradient = context.createLinearGradient(0, bottom, 0, top)
  VIRIDIS.forEach((colour, k) => gradient.addColorStop(k / (VIRIDIS.length - 1), colour))
  context.fillStyle = gradient
  context.fillRect(left, top, MARGIN, bottom - top)

  Object.assign(context, { fillStyle: theme.text, font: '20px "Inter Variable", sans-serif', textBaseline: 'middle' })
  context.textAlign = 'right'
  context.fillText(title, WIDTH - MARGIN, HEAD / 2)
  context.textAlign = 'left'
  context.fillText(caption, MARGIN, HEAD / 2)
  for (const t of [0, 0.5, 1])
    context.fillText(formatNumber((1 - t) * range[0] + t * range[1]), left + 1.4 * MARGIN, bottom + t * (top - bottom))
}
