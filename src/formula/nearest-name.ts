import { distance } from 'fastest-levenshtein'

/** The known name that `name` is most likely a slip for, if any is close enough to be worth suggesting. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const typed = name.toLowerCase()
  let nearest: string | undefined
  let least = Infinity
  for (const candidate of known) {
    const allowed = Math.ceil(Math.max(typed.length, candidate.length) / 2)
    if (Math.abs(typed.length - candidate.length) > allowed) continue
    const edits = distance(typed, candidate.toLowerCase())
    // Two names with no letter in common, such as x and u, are not slips for each other.
    if (edits <= allowed && edits < typed.length && edits < least) [nearest, least] = [candidate, edits]
  }
  return nearest
}
