/** The examples by their file names. Within a section, and from one to the next, the simpler come first. */
// prettier-ignore
const SECTIONS: Readonly<Record<string, readonly string[]>> = {
  'First steps': [
    'hinged-roof', 'rod-cantilever', 'clamped-plate', 'plate-with-hole', 'elastica', 'plate-buckling', 'cavity',
    'equations',
  ],
  'Rods, frames and cables': [
    'spring-and-wall', 'rod-roll-up', 'rod-bend', 'heavy-column', 'buckled-arch', 'star-dome', 'guyed-mast',
    'softening-foundation', 'plastic-column',
  ],
  'Shells and solids': [
    'thin-roof', 'whole-roof', 'pullout-cylinder', 'heated-plate', 'strip-on-plane', 'balloon', 'imperfect-panel',
    'stiffened-panel', 'cut-out-cylinder', 'ultimate-strength',
  ],
  'Motion and vibration': ['dynamic-snap', 'ground-motion', 'shaken-beam', 'spectral-pulse', 'sandwich-beam'],
  'Ropes, curls and soft robots': [
    'clothoid', 'sag-free', 'bilayer', 'snake', 'flagellum', 'knot', 'michell-ring', 'writhing-straight',
    'writhing-curved', 'plectoneme', 'shooting',
  ],
  Flows: ['step', 'duct', 'cylinder-flow', 'sudden-expansion', 'vortex-shedding', 'vortex-street'],
  'Flows that move structures': ['flag', 'tube-on-spring'],
  Studies: ['roof-sweep', 'roof-search', 'knock-down'],
  'Comparing methods': [
    'four-solvers', 'accelerators', 'anm-variants', 'step-inspector', 'reduced-basis', 'substructures',
  ],
  'The paper on convergence acceleration': [
    'paper-figure-3', 'paper-figure-5', 'paper-figure-6', 'paper-figure-7', 'paper-table-2', 'paper-table-3',
    'paper-table-4', 'paper-table-5', 'paper-table-6',
  ],
}

/** Sorts the examples into sections. Those that no section lists come last. */
export function sectionsOf(names: readonly string[]): { title: string; names: string[] }[] {
  const listed = Object.values(SECTIONS).flat()
  return [
    ...Object.entries(SECTIONS).map(([title, own]) => ({ title, names: own.filter((name) => names.includes(name)) })),
    { title: 'More', names: names.filter((name) => !listed.includes(name)) },
  ].filter((section) => section.names.length > 0)
}
