import { outline } from '../../nodes/mesh/outline'

/** Runs the node `mesh.outline`. `file` is the text of a drawing. */
export async function meshOutline({ file, ...params }) {
  const defaults = Object.fromEntries(Object.entries(outline.params).map(([name, spec]) => [name, spec.default]))
  const drawing = { name: file === undefined ? '' : 'drawing', bytes: new TextEncoder().encode(file) }
  const messages = []
  const context = { code: await outline.load(), report: (level, text) => messages.push(`${level}: ${text}`) }
  return { mesh: outline.run({}, { ...defaults, ...params, file: drawing }, context), said: messages.join('\n') }
}
