import type { Family } from '../specimen'
import { equations } from './equations'
import { box, cavity, channel, cutUp, poiseuille } from './flows'
import { hosts } from './hosts'
import { joined } from './joined'
import { outlineChannel, outlinePlate } from './outlines'
import { compressedPlate, onTriangles, plate, pulledSheet } from './plates'
import { arch, cable, cantilever, column, narrowBeam, portal, profiledFrame, ring, wire } from './rods'
import { compressedCylinder, foldedSection, panel, pinchedCylinder, roof, strip } from './shells'
import { block, fibrousBlock, ofOtherElements, planeBeam, planeColumn, rubberRing, stiffeningRing } from './solids'
import { hinged, mast, tent, tied } from './structures'

export const families: readonly Family[] = [
  ...[plate, compressedPlate, pulledSheet, onTriangles(plate)],
  ...[roof(2.2), panel, pinchedCylinder, compressedCylinder, foldedSection, strip],
  // A few flat triangles make a thinner roof loop dozens of times, which takes thousands of steps.
  onTriangles(roof(1.3)),
  ...[cantilever, column, narrowBeam, portal, profiledFrame, arch, ring, wire, cable],
  ...[joined, tent, mast, hinged, tied],
  ...[planeBeam, block, cutUp(block, 'simplices'), planeColumn, rubberRing],
  ...[planeBeam, block, planeColumn, rubberRing].map(ofOtherElements),
  ...[fibrousBlock, stiffeningRing],
  ...[cavity, channel, box, poiseuille],
  ...[cutUp(cavity, 'triangles'), cutUp(channel, 'triangles'), cutUp(box, 'simplices'), cutUp(poiseuille, 'simplices')],
  ...[outlinePlate, outlineChannel],
  equations,
  ...hosts,
]
