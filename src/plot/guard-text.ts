interface Texts {
  name?: unknown
  text?: unknown
  formatter?: unknown
}

const WORD_JOINER = '\u2060'

/** Returns text that looks the same, but in which no line is the name of a property of `Object.prototype`. */
const harmless = (text: string): string =>
  text.replace(/^\w+$/gm, (line) => (line in Object.prototype ? line + WORD_JOINER : line))

/**
 * ECharts keeps the widths of texts in a plain object, by text. A label such as `__proto__` makes it write to the
 * prototype of all objects, and fail. This changes an option so that it has no such text.
 */
export function guardTexts(option: Record<string, unknown>): void {
  for (const part of [option.xAxis, option.yAxis, option.title, option.legend].flat() as (Texts | undefined)[]) {
    if (!part) continue
    const { name, text, formatter } = part
    if (typeof name === 'string') part.name = harmless(name)
    if (typeof text === 'string') part.text = harmless(text)
    if (typeof formatter === 'function') part.formatter = (label: string): string => harmless(formatter(label))
  }
}
