/** The keywords that are read, each with the options that Abaqus and CalculiX allow it. */
const OPTIONS: Readonly<Record<string, string>> = {
  NODE: 'NSET,SYSTEM,INPUT',
  ELEMENT: 'TYPE,ELSET,INPUT',
  NSET: 'NSET,ELSET,GENERATE,INSTANCE,INTERNAL,UNSORTED',
  ELSET: 'ELSET,GENERATE,INSTANCE,INTERNAL,UNSORTED',
  NGEN: 'NSET,LINE,SYSTEM',
  NFILL: 'NSET,BIAS',
  ELGEN: 'ELSET,ALLNODES',
  SYSTEM: '',
  INCLUDE: 'INPUT',
  PART: 'NAME',
  INSTANCE: 'NAME,PART',
  ASSEMBLY: 'NAME',
  MPC: 'INPUT',
  'END PART': '',
  'END INSTANCE': '',
  'END ASSEMBLY': '',
}

/** They make or move nodes and elements. To skip one would give a wrong mesh. */
export const UNREADABLE = ['NCOPY', 'NMAP', 'ELCOPY']

/** They join, move or change parts of the structure in ways that a mesh cannot hold. */
export const STRUCTURAL = (
  'EQUATION,COUPLING,KINEMATIC COUPLING,DISTRIBUTING COUPLING,SHELL TO SOLID COUPLING,RIGID BODY,CONTACT,' +
  'CONTACT PAIR,EMBEDDED ELEMENT,FASTENER,RELEASE,IMPERFECTION,ADJUST,NODAL THICKNESS,REBAR LAYER,FOUNDATION,' +
  'MODEL CHANGE,CYCLIC SYMMETRY MODEL,SYMMETRIC MODEL GENERATION,SUBMODEL,IMPORT'
).split(',')

const KEYWORDS = [
  ...Object.keys(OPTIONS),
  ...['SHELL SECTION', 'BEAM SECTION', 'SOLID SECTION'],
  ...['TIE', 'SURFACE', 'DISTRIBUTING', 'KINEMATIC'],
  ...UNREADABLE,
  ...STRUCTURAL,
]

/** Case and blanks mean nothing in keywords, options and names. */
export const folded = (text: string): string => text.replace(/\s/g, '').toUpperCase()

/** A word may be cut short, as long as it stands for only one of the choices. */
export function spelledOut(word: string, choices: readonly string[]): string | undefined {
  const start = folded(word)
  const fitting = choices.filter((choice) => start !== '' && folded(choice).startsWith(start))
  return fitting.length === 1 ? fitting[0] : fitting.find((choice) => folded(choice) === start)
}

export const keywordOf = (word: string): string => spelledOut(word, KEYWORDS) ?? word.toUpperCase().replace(/\s+/g, ' ')

/** The full name of an option, or nothing if the keyword has no such option. Only keywords that are read can tell. */
export function optionOf(keyword: string, word: string): string | undefined {
  return Object.hasOwn(OPTIONS, keyword) ? spelledOut(word, OPTIONS[keyword].split(',')) : folded(word)
}
