import type { Heating } from '../../fem/assembly/material-points'
import type { ElementBlock } from '../../fem/elements/part'
import type { Loading } from '../../fem/model/loading'
import { pointOf } from '../../mesh/mesh'
import { row } from './cards'
import type { Draft } from './draft'
import type { RodParams } from './elements/beams'
import type { ShellParams } from './elements/shells'

const JUMP = 'The temperature jumps between elements that share a node, and CalculiX has one value at each node.'

/** The change at each node of the `heated` elements, with its gradient through a wall. */
export function temperatureLines(
  draft: Draft,
  heated: Loading['heatings'],
  acting: Loading['heatings'],
  factorOf: (heating: Heating) => number,
): string[] {
  const { standIn, mesh, remarks } = draft
  return (heated.length > 0 ? standIn.active.filter((node) => mesh.has(node)) : []).flatMap((node) => {
    const values = standIn.junctions.elementsAt(node).flatMap(({ block, element }) => {
      const covers = (heating: Loading['heatings'][number]): boolean =>
        heating.block === block && heating.covers(block.cells[element])
      if (!heated.some(covers)) return []
      const parts = acting
        .filter(covers)
        .map((each) => each.at(pointOf(standIn.mesh, node)).map((x) => x * factorOf(each)))
      const [change, difference] = [0, 1].map((k) => parts.reduce((sum, part) => sum + part[k], 0))
      return [[change, difference && difference / depthOf(draft, block)]]
    })
    if (values.length === 0) return []
    const mean = [0, 1].map((k) => values.reduce((sum, value) => sum + value[k], 0) / values.length)
    if (values.some((value) => value.some((x, k) => Math.abs(x - mean[k]) > 1e-9 * Math.abs(mean[k]))))
      remarks.unconverted(heated[0].source, JUMP, 'The deck has the mean there.')
    return mesh.copiesOf(node).map((number) => row(number, ...(mean[1] === 0 ? [mean[0]] : mean)))
  })
}

/** The distance over which a difference of temperature is given. */
function depthOf({ graph }: Draft, { source, isContinuum, frameAt, interpolation }: ElementBlock): number {
  if (isContinuum || !frameAt) return Infinity
  if (interpolation.dimension === 2) return graph.params<ShellParams>(source).thickness
  const { section, radius, height } = graph.params<RodParams>(source)
  return ['circle', 'tube', 'direct'].includes(section) ? 2 * radius : height
}
