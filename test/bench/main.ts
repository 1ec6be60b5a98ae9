// npm run bench -- [NAME]... [--repeats N]. The method is in docs/performance.md.
import { Argument, Command, InvalidArgumentError } from 'commander'
import { cases } from './cases'
import type { Case } from './harness/case'
import { missingTools } from './harness/process'
import { hardware, table } from './harness/report'
import type { Row } from './harness/row'

// Loading this file set it to development, which the bundles would follow.
process.env.NODE_ENV = 'production'

const command = new Command('npm run bench --')
  .addArgument(new Argument('[names...]', 'the cases to run, all by default').choices(Object.keys(cases)))
  .option('--repeats <count>', 'how often each side runs; each case has its own default', parseCount)
  .parse()

const missing = await missingTools()
if (missing.length > 0) command.error(`The benchmark needs Linux with ${missing.join(' and ')}.`)

const rows: Row[] = []
const diagnostics: string[] = []
for (const name of command.args.length > 0 ? command.args : Object.keys(cases)) await attempt(name, cases[name])
console.log([table(rows), await hardware(), ...diagnostics].join('\n\n'))

/** A case that fails must not lose the figures of the others. */
async function attempt(name: string, { peer, repeats, measure }: Case): Promise<void> {
  if (peer && !(await peer.isInstalled())) {
    diagnostics.push(`Skipped \`${name}\`: ${peer.name} is not installed (${peer.packages}).`)
    return
  }
  console.error(`Measuring ${name}…`)
  try {
    rows.push(...(await measure(command.opts().repeats ?? repeats)))
  } catch (error) {
    diagnostics.push(`Failed \`${name}\`: ${(error as Error).message}`)
    process.exitCode = 1
  }
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number, 1 or more.')
  return Number(text)
}
