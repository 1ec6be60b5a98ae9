import { listLabels } from '../../mesh/orient'

/** Something in a deck that would change the answer, and that its graph lacks. */
export interface Omission {
  /** With its star. */
  readonly keyword: string
  readonly reason: string
  /** Such as `line 12`, or `line 3 of loads.inp`. */
  readonly places: readonly string[]
}

/** A keyword line, or a data line under it. */
export interface Placed {
  readonly keyword: string
  readonly place: string
}

export const omissionText = ({ keyword, places, reason }: Omission): string =>
  `${keyword}, ${listLabels(places)}: ${reason}`

/** What the user must be told of a conversion. Each thing is said once, with all its places. */
export class Findings {
  readonly notes = new Set<string>()
  private readonly omitted = new Map<string, Omit<Omission, 'places'> & { readonly places: Set<string> }>()

  get omissions(): Omission[] {
    return Array.from(this.omitted.values(), (each) => ({ ...each, places: [...each.places] }))
  }

  /** It returns nothing, so that a reader can give up with it. */
  omit({ keyword, place }: Placed, reason: string): undefined {
    const key = `${keyword} ${reason}`
    const omission = this.omitted.get(key) ?? { keyword: `*${keyword}`, reason, places: new Set() }
    omission.places.add(place)
    this.omitted.set(key, omission)
  }

  note(text: string): undefined {
    this.notes.add(text)
  }
}
