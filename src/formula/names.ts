/** Finds names in the text of a formula. It refuses nothing, so it also serves text that is half typed. */

export const NUMBER: string = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`
export const NAME: string = String.raw`[\p{L}_][\p{L}\d_]*`
export const QUOTED: string = `"[^"]*"|'[^']*'`

const TOKEN = new RegExp(`${QUOTED}|${NUMBER}|(${NAME})|\\S`, 'gu')
const OPERATOR = /^[-−+*/^<>=!]$/
const TAKES_NO_NUMBERS = ['group', 'and', 'or', 'not']

/**
 * Replaces each name that stands for a number, unless `replace` gives nothing for it. In a `selection`, a name that is
 * neither an operand nor an argument is a group, and stays.
 */
export function replaceNames(
  text: string,
  replace: (name: string) => string | undefined,
  { selection = false }: { selection?: boolean } = {},
): string {
  const tokens = [...text.matchAll(TOKEN)]
  /** For each open bracket, whether it holds numbers. */
  const brackets: boolean[] = []
  const isOperand = (at: number): boolean =>
    [-1, 1].some((step) => {
      let next = at + step
      while (tokens[next]?.[0] === (step < 0 ? '(' : ')')) next += step
      return OPERATOR.test(tokens[next]?.[0] ?? '')
    })
  let [done, end] = ['', 0]
  for (const [at, { 0: token, 1: name, index }] of tokens.entries()) {
    const callee = tokens[at - 1]?.[1]
    if (token === '(') brackets.push(callee !== undefined && !TAKES_NO_NUMBERS.includes(callee))
    if (token === ')') brackets.pop()
    if (name === undefined || text[index + name.length] === '(') continue
    if (selection && !brackets.includes(true) && !isOperand(at)) continue
    done += text.slice(end, index) + (replace(name) ?? name)
    end = index + name.length
  }
  return done + text.slice(end)
}
