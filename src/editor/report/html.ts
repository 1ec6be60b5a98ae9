export type Child = Node | string

const SVG_NAMES = ['svg', 'rect', 'path', 'text']

/** The report is built as a document and never from strings, so users' text stays text. */
export function element(name: string, attributes: Record<string, string | number>, ...children: Child[]): Element {
  const made = document.createElementNS(
    `http://www.w3.org/${SVG_NAMES.includes(name) ? '2000/svg' : '1999/xhtml'}`,
    name,
  )
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value))
  for (const child of children) made.append(child)
  return made
}

/** The columns from `firstNumber` on are numbers. A table without rows is left out. */
export function table(
  columns: readonly string[],
  rows: readonly (readonly Child[])[],
  firstNumber: number = Infinity,
): Element[] {
  const row = (kind: string, cells: readonly Child[]): Element =>
    element('tr', {}, ...cells.map((cell, i) => element(kind, i >= firstNumber ? { class: 'number' } : {}, cell)))
  const [head, body] = [element('thead', {}, row('th', columns)), element('tbody', {})]
  for (const cells of rows) body.append(row('td', cells))
  return rows.length > 0 ? [element('table', {}, head, body)] : []
}

/** A section without content is left out. */
export const section = (heading: string, content: readonly Element[]): Element[] =>
  content.length > 0 ? [element('h2', {}, heading), ...content] : []
