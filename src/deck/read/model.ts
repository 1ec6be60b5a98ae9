import { addBeamSection } from './beam-sections'
import type { Conversion } from './conversion'
import { addDamping, addDashpots } from './damping'
import { Equations } from './equations'
import { holdAcrossBars, holdIdle } from './idle-motions'
import { Joints } from './joints'
import type { Materials } from './materials'
import { readMpcs } from './mpcs'
import { Sections } from './sections'
import { addShellSection, prefersFacets } from './shell-sections'
import { addSolidSection } from './solid-sections'
import { addMasses, addSprings } from './springs'
import { nodeOfKey } from './state'
import type { History } from './steps'

/** The ids of what all the models of a deck share. */
export interface ModelData {
  readonly parts: readonly string[]
  readonly conditions: readonly string[]
}

/** Makes the nodes of the sections and the joints. */
export function addModelData(
  conversion: Conversion,
  { steps, motions, hasSmallPaths }: History,
  materials: Materials,
  mesh: string,
): ModelData {
  const { deck, graph } = conversion
  const turnsFar = steps.some((step) => step.turnsFar && !step.isPerturbation)
  const [sections, equations] = [new Sections(conversion, materials, mesh), new Equations(conversion)]
  const facets = prefersFacets(conversion, turnsFar)
  for (const statement of deck.take('SOLID SECTION')) addSolidSection(sections, statement, hasSmallPaths)
  for (const statement of ['SHELL SECTION', 'SHELL GENERAL SECTION'].flatMap((keyword) => deck.take(keyword)))
    addShellSection(sections, statement, facets)
  for (const statement of ['BEAM SECTION', 'BEAM GENERAL SECTION'].flatMap((keyword) => deck.take(keyword)))
    addBeamSection(sections, statement)
  for (const statement of deck.take('SPRING')) addSprings(sections, statement, equations, turnsFar)

  graph.frame('Joints and masses')
  const masses = addMasses(sections, deck.take('MASS'))
  const dashpots = deck.take('DASHPOT').flatMap((statement) => addDashpots(sections, statement, motions))
  const joints = new Joints(conversion, equations)
  for (const statement of deck.take('EQUATION')) equations.read(statement)
  for (const [master, nodes] of readMpcs(conversion, equations, turnsFar)) joints.addRigid(nodes, master, false)
  for (const statement of deck.take('COUPLING'))
    joints.readCoupling(statement, deck.statements[deck.statements.indexOf(statement) + 1])
  for (const statement of deck.take('KINEMATIC COUPLING')) joints.readKinematicCoupling(statement)
  for (const statement of deck.take('DISTRIBUTING COUPLING')) joints.readDistributingCoupling(statement)
  for (const statement of deck.take('TIE')) joints.readTie(statement)
  const bodies = deck.take('RIGID BODY')
  const mentioned = new Set(
    (bodies.length > 0 ? steps : []).flatMap(({ end }) => [
      ...Array.from(end.supports.keys(), nodeOfKey),
      ...[...end.loads.values()].flatMap((load) => (load.kind === 'force' ? load.node : [])),
    ]),
  )
  for (const statement of bodies) joints.readRigidBody(statement, mentioned)
  const tables = equations.addNodes()
  joints.addFreePoints()
  sections.close(joints.rigid)
  const damping = motions.length > 0 ? addDamping(conversion, materials) : []
  return {
    parts: sections.parts,
    conditions: [
      ...joints.ids,
      ...tables,
      ...masses,
      ...dashpots,
      ...damping,
      ...holdIdle(conversion),
      ...holdAcrossBars(conversion, steps),
    ],
  }
}
