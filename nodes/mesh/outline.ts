import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tableParam } from '../../src/graph/table-param'
import { sockets } from '../sockets'

/** A file takes the place of these tables, so the form then hides them. */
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
  regions: tableParam({
    default: '',
    columns: ['region', 'x', 'y', 'arc?'],
    dimension: 'length',
    help: 'Areas whose cells form groups, such as a solid in a flow. Each row has the number of its region, and then a point. A word names the region. The other cells are rest, and the sides between are interface.',
    advanced: true,
  }),
}

export const outline = defineNode({
  type: 'mesh.outline',
  title: 'Outline',
  summary:
    'A flat area of any shape, with arcs, holes and regions, for a plate or a flow. Its groups are outer, holes and the name of each side.',
  keywords: 'plate, hole, polygon, draw, sketch, shape, dxf, svg, region',
  inputs: {},
  params: {
    ...OUTLINE_TABLES,
    fill: param.text({
      default: '',
      title: 'Filled holes',
      help: 'The names of holes and cut-outs to mesh as regions, with commas between them, such as hole1.',
      advanced: true,
    }),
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
        help: 'A DXF or SVG file, which takes the place of the points, holes and cut-outs. Its largest loop is the outline, and the others are holes.',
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
    const rowsOf = (name: keyof typeof OUTLINE_TABLES): ReturnType<typeof code.readRows> =>
      params[name].trim() ? code.readRows(name, params[name], OUTLINE_TABLES[name].columns, report) : []
    const shape = params.file.name
      ? code.readDrawing(params.file.bytes, params, report)
      : code.outlineOf(rowsOf('points'), rowsOf('holes'), rowsOf('cutouts'))
    return code.outlineMesh(code.withRegions(shape, rowsOf('regions'), params.fill), params, report)
  },
})
