import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { unitAxis, times } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import { along, type Equations } from './equations'
import { tableOf, type Params } from './graph-builder'
import type { Row, Statement } from './statement'
import { surfaceOf, type Surface } from './surfaces'

/** Steps name a rigid body's rotations by its ROT NODE, so this precedes them. */
export function findRotationNodes({ deck, structure }: Conversion): void {
  for (const statement of deck.take('RIGID BODY')) {
    const [reference, rotation] = [statement.option('REF NODE'), statement.option('ROT NODE')]
    if (!rotation) continue
    // A body without a reference node has no use for the place of one, so the rotations' node serves for both.
    const node = statement.nodeNamed(rotation)
    structure.rotationNodes.set(node, reference ? statement.nodeNamed(reference) : node)
  }
}

/** Makes the nodes of rigid bodies, couplings and ties. */
export class Joints {
  readonly ids: string[] = []
  /** The elements of rigid bodies. */
  readonly rigid = new Set<PlacedElement>()

  constructor(
    private readonly conversion: Conversion,
    private readonly equations: Equations,
  ) {}

  addRigid(nodes: Iterable<number>, reference: number | undefined, pinned: boolean, label?: string): void {
    const { structure, groups } = this.conversion
    const members = [...nodes].filter((node) => node !== reference)
    if (members.length === 0) return
    for (const node of members) {
      structure.use(node, 0, 1, 2)
      structure.seams.add(node)
      if (!pinned && !structure.meshed.has(node)) structure.turning.add(node)
    }
    const params = { where: groups.ofNodes(members, label ?? 'rigid'), pinned: pinned || undefined }
    this.add(
      'condition.rigid',
      { ...params, ...(reference === undefined ? { at: structure.meanOf(members) } : this.referTo(reference)) },
      label,
    )
  }

  /** *RIGID BODY. Of the nodes of rigid elements, only the `mentioned` ones matter. */
  readRigidBody(statement: Statement, mentioned: ReadonlySet<number>): void {
    const { structure } = this.conversion
    const [name, rotation, set] = ['REF NODE', 'ROT NODE', 'ELSET'].map((option) => statement.option(option))
    const given = name || rotation
    const reference = given ? statement.nodeNamed(given) : undefined
    const elements = set ? statement.elementsNamed(set) : []
    for (const element of elements) this.rigid.add(element)
    const nodesIn = (option: string): number[] => {
      const name = statement.option(option)
      return name ? statement.nodesNamed(name) : []
    }
    const matters = (node: number): boolean =>
      structure.meshed.has(node) || structure.free.has(node) || mentioned.has(node)
    const tied = new Set(
      [...elements.flatMap((element) => structure.nodesOf(element)), ...nodesIn('NSET'), ...nodesIn('TIE NSET')].filter(
        matters,
      ),
    )
    statement.ignore('ISOTHERMAL')
    if (statement.word('POSITION', 'INPUT') !== 'INPUT')
      this.conversion.findings.omit(statement, 'its reference node is not moved to the centre of mass.')
    this.addRigid(tied, reference, false, set ?? statement.option('NSET') ?? statement.option('TIE NSET'))
    this.addRigid(
      nodesIn('PIN NSET').filter((node) => matters(node) && !tied.has(node)),
      reference,
      true,
      statement.option('PIN NSET'),
    )
  }

  /** *COUPLING, with the *KINEMATIC or *DISTRIBUTING that follows it. */
  readCoupling(statement: Statement, kind: Statement | undefined): void {
    const { findings, structure } = this.conversion
    if (kind?.keyword !== 'KINEMATIC' && kind?.keyword !== 'DISTRIBUTING')
      throw statement.error('needs *KINEMATIC or *DISTRIBUTING after it.')
    kind.isRead = true
    const [label, reference] = [
      statement.option('CONSTRAINT NAME'),
      statement.nodeNamed(statement.required('REF NODE')),
    ]
    const surface = surfaceOf(this.conversion, statement, statement.required('SURFACE'))
    const dofs = dofsIn(kind.filled, 0)
    if (this.isFull(dofs, 3)) statement.ignore('ORIENTATION')
    if (kind.keyword === 'KINEMATIC') return this.addKinematic(kind, surface.nodes, reference, dofs, label)
    if (kind.word('WEIGHTING METHOD', 'UNIFORM') !== 'UNIFORM') findings.omit(kind, 'its weights are taken as uniform.')
    if (!this.isFull(dofs, 3)) findings.omit(kind, 'it couples all three displacements here.')
    kind.ignore('COUPLING', 'ROTATIONAL COUPLING')
    for (const node of surface.nodes) structure.use(node, 0, 1, 2)
    this.addDistributing(surface, reference, label)
  }

  /** *KINEMATIC COUPLING. */
  readKinematicCoupling(statement: Statement): void {
    const reference = statement.nodeNamed(statement.required('REF NODE'))
    const [full, others] = [new Array<number>(), new Array<Row>()]
    for (const row of statement.filled)
      if (this.isFull(dofsIn([row], 1), 6)) full.push(...row.nodes(0))
      else others.push(row)
    this.addRigid(new Set(full), reference, false)
    if (others.length > 0)
      this.addKinematic(
        statement,
        others.flatMap((row) => row.nodes(0)),
        reference,
        dofsIn(others, 1),
      )
  }

  /** *DISTRIBUTING COUPLING. In CalculiX its node has the weighted mean displacement, and no rotations. */
  readDistributingCoupling(statement: Statement): void {
    const { deck, structure, findings, groups } = this.conversion
    const [reference] = statement
      .elementsNamed(statement.required('ELSET'))
      .flatMap((element) => structure.nodesOf(element))
    const shares = statement.filled.flatMap((row) => row.nodes(0).map((node) => ({ node, weight: row.positive(1, 1) })))
    if (reference === undefined || shares.length === 0)
      throw statement.error('needs an element DCOUP3D, and nodes with their weights.')
    const [nodes, total] = [shares.map(({ node }) => node), shares.reduce((sum, { weight }) => sum + weight, 0)]
    if (deck.dialect === 'Abaqus') {
      if (shares.some(({ weight }) => weight !== shares[0].weight))
        findings.omit(statement, 'its weights are taken as equal.')
      return this.addDistributing({ over: 'nodes', where: () => groups.ofNodes(nodes, 'coupled') }, reference)
    }
    for (const axis of [0, 1, 2].map(unitAxis)) {
      const mean = shares.flatMap(({ node, weight }) => along(node, times(axis, -weight / total)))
      this.equations.add(statement, [...along(reference, axis), ...mean])
    }
  }

  /** *TIE. */
  readTie(statement: Statement): void {
    const { structure, findings, groups } = this.conversion
    if (['CYCLIC SYMMETRY', 'MULTISTAGE'].some((option) => statement.flag(option)))
      return findings.omit(statement.dismiss(), 'a cyclic symmetry has no counterpart.')
    statement.ignore('ADJUST', 'TYPE', 'NO THICKNESS')
    const [label, reach] = [statement.option('NAME'), statement.number('POSITION TOLERANCE', 0)]
    for (const row of statement.filled) {
      const [slave, master] = [0, 1].map((k) => surfaceOf(this.conversion, row, row.text(k)))
      const touched = new Set(master.nodes)
      const cells =
        master.cells.length > 0
          ? master.cells
          : [...structure.cells.keys()].filter((cell) => structure.nodesOf(cell).some((node) => touched.has(node)))
      if (cells.length === 0 || !slave.nodes.some((node) => structure.meshed.has(node))) {
        findings.omit(row, 'one of its surfaces has no element that is converted.')
        continue
      }
      for (const node of [...slave.nodes, ...master.nodes]) structure.seams.add(node)
      for (const node of slave.nodes) structure.use(node, 0, 1, 2)
      // The middle of a shell lies half a wall from the face that it is tied to.
      const [own, other] = [slave.cells, cells].map((some) =>
        some.reduce((most, cell) => Math.max(most, structure.cells.get(cell)?.depth ?? 0), 0),
      )
      this.add(
        'condition.tie',
        {
          where: slave.where(),
          to: groups.ofCells(cells, `${row.text(1)} cells`),
          reach: reach > 0 ? reach + own + other : undefined,
        },
        label,
      )
    }
  }

  /** For the nodes that belong to no cell. It comes last, when they are all known. */
  addFreePoints(): void {
    const { structure } = this.conversion
    const rows = Array.from(structure.free, (node) => [structure.labelOf(node), ...structure.pointOf(node)])
    if (rows.length > 0) this.add('condition.points', { table: tableOf(rows) })
  }

  private addKinematic(
    source: Statement,
    nodes: readonly number[],
    reference: number,
    dofs: ReadonlySet<number>,
    label?: string,
  ): void {
    const turns = nodes.some((node) => this.conversion.structure.turning.has(node))
    const pinned = !this.isFull(dofs, 6)
    if (!this.isFull(dofs, 3) || (turns && pinned && [4, 5, 6].some((dof) => dofs.has(dof))))
      return this.conversion.findings.omit(
        source,
        'only a coupling of all displacements, with all rotations or none, is converted.',
      )
    this.addRigid(new Set(nodes), reference, pinned && turns, label)
  }

  private addDistributing(surface: Pick<Surface, 'over' | 'where'>, reference: number, label?: string): void {
    this.add('condition.coupling', { where: surface.where(), over: surface.over, ...this.referTo(reference) }, label)
  }

  /** Whether the degrees of freedom up to `last` are all there, as far as the model has them. */
  private isFull(dofs: ReadonlySet<number>, last: number): boolean {
    return (this.conversion.structure.isPlane ? [1, 2, 6] : [1, 2, 3, 4, 5, 6]).every(
      (dof) => dof > last || dofs.has(dof),
    )
  }

  private referTo(node: number): Params {
    const { structure } = this.conversion
    structure.use(node, 0, 1, 2)
    structure.turning.add(node)
    return { at: structure.pointOf(node), node: structure.labelOf(node) }
  }

  private add(type: string, params: Params, label?: string): void {
    this.ids.push(this.conversion.graph.add(type, params, { label }))
  }
}

/** From a first and a last one in the field `at` of each line. To give none means all. */
function dofsIn(rows: readonly Row[], at: number): Set<number> {
  const ranges = rows.map((row) =>
    row.fields.length > at ? [row.integer(at), row.integer(at + 1, row.integer(at))] : [1, 6],
  )
  return new Set(
    [1, 2, 3, 4, 5, 6].filter(
      (dof) => rows.length === 0 || ranges.some(([first, last]) => first <= dof && dof <= last),
    ),
  )
}
