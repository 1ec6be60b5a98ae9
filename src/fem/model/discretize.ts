import { cellCount, cellOf, nodeCount, nominalPointOf, withImperfection, type Mesh } from '../../mesh/mesh'
import {
  cellsAfterRefining,
  cellsAfterSplitting,
  checkRefinable,
  halveLines,
  refineMesh,
  splitIntoQuadrilaterals,
} from '../../mesh/refine'
import { shapeOf, TRIANGLE } from '../../mesh/shapes'
import { formatPoint, type Vec3 } from '../../mesh/vec3'
import { joinMeshes } from '../../mesh/weld'
import { ConstraintHandler } from '../constraints/handler'
import type { FluidPart } from '../coupling/coupling'
import { DofHandler } from '../dofs/dof-handler'
import { displacement } from '../dofs/fields'
import type { Domain, ElementBlock, Part } from '../elements/part'
import type { Joint, Placement } from '../joints/joint'
import { placeJoints, withNodes } from '../joints/placement'
import { Discretization, type Coarse } from './discretization'
import { withInnerNodes } from './inner-nodes'
import { halvingRounds } from './member-division'
import { blame, ModelError, type Diagnostic } from './model-error'
import { COUPLED, SOLID, type Physics } from './physics'
import { Refinement } from './refinement'

/** What a model is made of, apart from its supports and loads. */
export interface Structure {
  readonly parts: readonly Part[]
  readonly joints?: readonly Joint[]
  /** How often the cells are halved. Supports, loads and probes keep their places and totals. */
  readonly levels?: number
  /** An imperfection: how far each node of the final mesh is moved. */
  readonly shift?: Float64Array
}

/** Puts the parts on one mesh, and makes their elements and joints. */
export function discretize(structure: Structure, report: (diagnostic: Diagnostic) => void): Discretization {
  const { parts, joints = [], levels = 0, shift } = structure
  const physics = physicsOf(parts, joints)
  const couple = physics === COUPLED ? parts.find((part): part is FluidPart => 'couple' in part)?.couple : undefined

  const meshes = [...new Set(parts.map((part) => part.mesh))]
  let mesh = joinMeshes(meshes)
  let cellsOfParts = parts.map((part) => {
    const first = meshes.slice(0, meshes.indexOf(part.mesh)).reduce((sum, before) => sum + cellCount(before), 0)
    return part.cells.map((cell) => first + cell)
  })
  refuseOverlaps(mesh, parts, cellsOfParts)

  const isTriangle = (cell: number): boolean => shapeOf(cellOf(mesh, cell)) === TRIANGLE
  const unfit = parts.find((part, k) => part.quadrilateralsOnly && cellsOfParts[k].some(isTriangle))
  if (unfit) {
    const text = 'The mesh has triangles. Each was split into three quadrilaterals, and each quadrilateral into four.'
    report({ level: 'note', text, source: unfit.source })
    cellsOfParts = cellsOfParts.map((cells) => cellsAfterSplitting(mesh, cells))
    mesh = blame(unfit.source, () => splitIntoQuadrilaterals(mesh))
  }

  if (levels > 0) checkRefinable(mesh, levels)
  const { added, placements: first } = placeJoints(joints, mesh, cellsOfParts.flat())
  let [placements, coarse]: [readonly Placement[], Coarse | undefined] = [first, undefined]
  // Members are halved first, in the rounds that count as negative levels.
  const rounds = halvingRounds(mesh, parts, cellsOfParts)
  const seams = parts.find((part) => part.seams)?.seams
  let hinges: Hinge[] | undefined
  for (let level = -rounds.length; ; level++) {
    const { mesh: perfect, elementNodes } = withInnerNodes(withNodes(mesh, added), parts, cellsOfParts)
    const whole = level === levels && shift ? shifted(perfect, shift) : perfect
    const domain = {
      ...domainOf(whole, nodeCount(mesh), placements, Math.max(level, 0) + Number(unfit !== undefined)),
      elementNodes,
      hasMovingWalls: couple !== undefined,
      usesFaceNodes: parts.some((part) => part.needsFaceNodes),
    }
    const blocks = parts.flatMap((part, k) => blame(part.source, () => part.discretize(domain, cellsOfParts[k])))
    const coupling = couple?.(domain, blocks)
    refuseMixedPlanes(coupling?.solids ?? blocks)
    seams?.close(domain, coupling?.solids ?? blocks)
    // A member that runs along a solid has whole cells on it only before it is halved.
    hinges ??= [...(seams?.hinges(domain, blocks) ?? [])].map(([node, source]) => [nominalPointOf(whole, node), source])
    const discretization: Discretization = new Discretization(domain, blocks, physics, placements, coarse, coupling)
    if (level === levels) {
      for (const placement of placements)
        blame(placement.joint.source, () => placement.joint.connect(discretization, placement, report))
      coupling?.close(discretization.cellLength)
      warnOfHinges(discretization, hinges, report)
      return discretization
    }
    const only = level < 0 ? rounds.at(level) : undefined
    const fine = only ? halveLines(mesh, only) : refineMesh(mesh)
    const refinement: Refinement = new Refinement(mesh, fine, added.points.length, only)
    cellsOfParts = cellsOfParts.map((cells) => cellsAfterRefining(mesh, cells, only))
    placements = placements.map((placement) => refinement.site(placement))
    ;[mesh, coarse] = [fine, { discretization, refinement }]
  }
}

/** A flow with a solid or a mount is coupled. */
function physicsOf(parts: readonly Part[], joints: readonly Joint[]): Physics {
  const [kinds, mount] = [new Set(parts.map((part) => part.physics)), joints.find(({ isMount }) => isMount)]
  const [only] = kinds
  if (mount && kinds.size === 1 && only === SOLID)
    throw new ModelError(
      'A mount is for a wall of a flow, and this model is a solid. Use condition.spring.',
      mount.source,
    )
  const [physics, joint] = [mount || kinds.size > 1 ? COUPLED : only, joints.find(({ isMount }) => !isMount)]
  if (joint && physics !== SOLID)
    throw new ModelError(`A joint is for a solid, and this model is a ${physics.name}. Remove it.`, joint.source)
  return physics
}

/** The nodes from `firstAdded` on are those that joints have added. */
type Hinge = readonly [place: Vec3, source: string]

/** Once for each part, unless a joint holds it there. */
function warnOfHinges(
  { mesh, junctions }: Discretization,
  hinges: readonly Hinge[],
  report: (diagnostic: Diagnostic) => void,
): void {
  if (hinges.length === 0) return
  const joined = new Set(junctions.links.flat().map((node) => nominalPointOf(mesh, node).join()))
  const open = hinges.filter(([place]) => !joined.has(place.join()))
  for (const [source, place] of new Map(open.map(([place, source]) => [source, place]))) {
    const text = `This part is hinged to a solid at ${formatPoint(place)}, since a solid has no rotations. To pass a moment, join them with condition.rigid, or let them overlap by a cell.`
    report({ level: 'warning', text, source })
  }
}

function domainOf(mesh: Mesh, firstAdded: number, placements: readonly Placement[], halvings: number): Domain {
  const dofs = new DofHandler(mesh)
  dofs.add(
    [displacement],
    placements.flatMap(({ node }) => (node < 0 ? [] : node)),
  )
  for (let node = firstAdded; node < nodeCount(mesh); node++) dofs.add([displacement], [node])
  const released = new Set(placements.flatMap(({ ends }) => ends.map(({ node, cell }) => `${node} ${cell}`)))
  const releases =
    released.size > 0 ? (node: number, cell: number): boolean => released.has(`${node} ${cell}`) : undefined
  return { mesh, dofs, constraints: new ConstraintHandler(dofs), halvings, releases }
}

const shifted = (mesh: Mesh, shift: Float64Array): Mesh =>
  withImperfection(
    mesh,
    mesh.points.map((x, i) => x + shift[i]),
  )

/** A plane solid goes with others, and with rods and bars. An axisymmetric one goes only with its like. */
function refuseMixedPlanes(blocks: readonly ElementBlock[]): void {
  const plane = blocks.find((block) => block.isAxisymmetric) ?? blocks.find((block) => block.widthAt)
  const fits = ({ isAxisymmetric, widthAt, interpolation }: ElementBlock): boolean =>
    plane?.isAxisymmetric ? isAxisymmetric === true : widthAt !== undefined || interpolation.dimension === 1
  const other = blocks.find((block) => !fits(block))
  if (!plane || !other) return
  const kind = plane.isAxisymmetric ? 'axisymmetric' : 'a plane solid'
  throw new ModelError(`"${plane.source}" is ${kind}, and this part is not. Make a model of each.`, other.source)
}

function refuseOverlaps(mesh: Mesh, parts: readonly Part[], cellsOfParts: readonly (readonly number[])[]): void {
  const owners = new Map<number, string>()
  parts.forEach(({ source }, k) => {
    for (const cell of cellsOfParts[k]) {
      const nodes = cellOf(mesh, cell)
      // Two lines that cross in their middles share that node, but no end.
      const centre =
        nodes[shapeOf(nodes).centre] + nodeCount(mesh) * (nodes.length === 3 ? 1 + Math.min(nodes[0], nodes[2]) : 0)
      if (owners.has(centre)) {
        const both = `both "${owners.get(centre)}" and "${source}"`
        throw new ModelError(`Cell ${mesh.cellLabels[cell]} is in ${both}. Give each its own cells with where.`, source)
      }
      owners.set(centre, source)
    }
  })
}
