import { CommanderError } from 'commander'
import { refusal } from '../graph/fault'
import { createProgram } from './program'
import { report } from './report'

export async function main(argv: readonly string[]): Promise<void> {
  // A reader such as `head` may close the pipe early, which is not an error.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') process.exitCode = 2
    })
  }

  try {
    await createProgram().parseAsync(argv, { from: 'user' })
  } catch (error) {
    const json = argv.includes('--json')
    if (!(error instanceof CommanderError)) report(refusal(withoutPasswords(error)), json)
    else if (error.code === 'commander.help') process.exitCode = error.exitCode === 0 ? 0 : 2
    else if (error.exitCode !== 0) report(refusal(withoutPasswords(usageFault(error))), json)
  }

  // A library or a module of nodes may have left a timer running after a fault, and that must not hold the process.
  if (process.exitCode) {
    await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))))
    process.exit()
  }
}

/** A message may quote an argument, and a misplaced one may be the address of a queue. */
function withoutPasswords(error: unknown): unknown {
  const hidden = (text: string): string => text.replace(/(rediss?:\/*)\S*@/gi, '$1…@')
  return error instanceof Error ? Object.assign(error, { message: hidden(error.message) }) : hidden(String(error))
}

function usageFault({ message }: CommanderError): string {
  const text = message.replace(/^error: /, '').replace(/\s+/g, ' ')
  return `${text[0].toUpperCase()}${text.slice(1).replace(/\.$/, '')}. See "equipath --help".`
}
