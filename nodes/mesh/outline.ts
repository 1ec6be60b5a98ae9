import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tableParam } from '../../src/graph/table-param'
import { sockets } from '../sockets'

/** A file takes the place of the tables, so the form then hides them. */
const WITHOUT_FILE = { param: 'file', is: [''] }

export const OUTLINE_TABLES = {
  points: tableParam({
    default: '0, 0\n200, 0\n200, 100\n0, 100',
    columns: ['x', 'y', 'arc?'],
    when: WITHOUT_FILE,
    dimension: 'length',
    help: 'A row of x and y for each point round the outline. The side to the next point may get an arc, in degrees counter-clockwise, and a name.',
  }),
  holes: tableParam({
    default: '',
    columns: ['x', 'y', 'radius'],
    when: WITHOUT_FILE,
    dimension: 'length',
    help: 'A row of x, y and radius for each round hole. A word after them names it.',
  }),
  cutouts: tableParam({
    default: '',
    title: 'Cut-outs',
    columns: ['cutout', 'x', 'y', 'arc?'],
    when: WITHOUT_FILE,
    dimension: 'length',
    help: 'Holes of any shape. Each row has the number of its cut-out, and then a point as in the outline.',
    advanced: true,
  }),
}

export const outline = defineNode({
  type: 'mesh.outline',
  title: 'Outline',
  summary:
    'A flat region of any shape, with arcs and holes, for a plate or a flow. Its groups are outer, holes and the name of each side.',
  keywords: 'plate, hole, polygon, draw, sketch, shape, dxf, svg',
  inputs: {},
  params: {
    ...OUTLINE_TABLES,
    size: param.number({
      default: 0,
      min: 0,
      dimension: 'length',
      title: 'Cell size',
      help: 'Of the largest cells. They shrink towards arcs, necks and inner corners. With 0 it is chosen to suit the outline.',
      main: true,
    }),
    around: param.integer({
      default: 48,
      min: 16,
      max: 1000,
      title: 'Cells round a circle',
      help: 'The least number of cells round a whole circle. An arc gets its share.',
      advanced: true,
    }),
    file: {
      ...param.file({
        help: 'A DXF or SVG file, which takes the place of the tables. Its largest loop is the outline, and the others are holes.',
        accept: ['.dxf', '.svg'],
      }),
      title: 'Drawing',
    },
    layers: param.text({
      default: '',
      help: 'The layers of the drawing to read, with commas between them. If empty, all that are visible.',
      advanced: true,
    }),
    scale: param.number({
      default: 1,
      above: 0,
      help: 'Multiplies the lengths of the drawing, such as 0.001 for millimetres in a model in metres.',
      advanced: true,
    }),
  },
  output: sockets.mesh,
  load: async () => ({
    ...(await import('../../src/graph/table/read-rows')),
    ...(await import('../../src/mesh/outline/outline')),
    ...(await import('../../src/mesh/outline/mesh-outline')),
    ...(await import('../../src/mesh/outline/files/read-drawing')),
  }),
  run(_, params, { code, report }) {
    if (params.file.name) return code.outlineMesh(code.readDrawing(params.file.bytes, params, report), params, report)
    const [points, holes, cutouts] = (['points', 'holes', 'cutouts'] as const).map((name) =>
      params[name].trim() ? code.readRows(name, params[name], OUTLINE_TABLES[name].columns, report) : [],
    )
    return code.outlineMesh(code.outlineOf(points, holes, cutouts), params, report)
  },
})
