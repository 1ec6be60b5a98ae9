/** A group as it is written in a selection. */
export const groupText = (name: string): string =>
  /^(?!(all|and|or|not)$)[\p{L}_][\p{L}\d_]*$/u.test(name) ? name : `group(${JSON.stringify(name)})`

/** Adds an alternative to a selection, or takes it out if it is there already. `groups` are the names that the mesh has. */
export function toggled(where: string, text: string, groups: readonly string[]): string {
  // A name with spaces or signs needs no quotes only while it stands alone.
  const before = groups.includes(where.trim()) ? groupText(where.trim()) : where.trim()
  if (before === '' || before === 'all' || before === text) return text
  const without = `, ${before}, `.replace(`, ${text}, `, ', ').slice(2, -2)
  return without === before ? `${before}, ${text}` : without
}
