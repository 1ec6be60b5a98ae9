import type { StoredCard } from './statement'

/** The two programs mean different things by a few keywords. A deck is CalculiX's unless that could not read it. */
export type Dialect = 'Abaqus' | 'CalculiX'

/** Each is tried on a keyword with its options, as in `STEP NAME=FIRST`. */
const SIGNS = [
  /^(PART|PREPRINT|NGEN|NFILL|ELGEN|SYSTEM|KINEMATIC COUPLING|SHELL GENERAL SECTION)\b/,
  /^(STATIC .*RIKS|STEP .*NAME=|OUTPUT .*(FIELD|HISTORY)|.* EIGENSOLVER=|BEAM SECTION .*SECTION=[IL]\b)/,
  /^(DYNAMIC .*(APPLICATION|HAFTOL)=|BULK VISCOSITY|ELEMENT .*TYPE=DASHPOT[12])/,
  /^(BEAM GENERAL SECTION(?!.*MATERIAL=)|NODE PRINT(?!.*(NSET|FREQUENCY)=))/,
  /^ELEMENT .*TYPE=(B2[23]|B33|S3R|S\dR5|STRI|\w*H\b)/,
]

export function isOfAbaqus({ keyword, options, lines }: StoredCard): boolean {
  const text = [keyword, ...Array.from(options, (option) => option.join('='))].join(' ').toUpperCase()
  return (
    SIGNS.some((sign) => sign.test(text)) ||
    (keyword === 'BOUNDARY' && lines.some(({ fields }) => /^[a-z]/i.test(fields[1] ?? '')))
  )
}

/** For a note on what was read in CalculiX's way. */
export const IF_ABAQUS = 'If the deck is for Abaqus, which means something else by it, add the line *PREPRINT.'
