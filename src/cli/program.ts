import { Command, InvalidArgumentError, Option } from 'commander'
import { description, version } from '../../package.json'
import { isThreadCount, THREAD_COUNTS } from '../threads/node'
import { check, run } from './run'

const DEFAULT_PORT = 4173

const QUEUE_HELP = 'a Redis or Valkey server, as redis://HOST:PORT, or rediss://… for TLS'

const EXIT_HELP = `
Exit status: 0 every run converged, 1 some run did not, 2 the input is at fault.`

/** It throws on a misuse instead of printing it, so that `--json` can give a result for that too. */
export function createProgram(): Command {
  const program = new Command('equipath')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => undefined })

  program
    .command('run')
    .description('solve a graph and print a table of its runs')
    .argument('<graph>', 'a graph file')
    .option('--json', 'print the result as JSON instead')
    .option('--verify', 'solve again with another solver and on a finer mesh, and warn of what moves')
    .option('--out <dir>', 'write the result, CSV tables, SVG plots and ParaView files into this folder')
    .option('--resume', 'with --out, go on from the runs that the folder has already')
    .option('--queue <url>', `send the jobs to workers: ${QUEUE_HELP}`)
    .option(
      '--states <number>',
      'with --out, the most states of each run to write for ParaView (default: all)',
      parseStates,
    )
    .option(
      '--threads <number>',
      'how many threads may work at once (default: one for each core, up to 8)',
      parseThreads,
    )
    .addOption(setOption())
    .addOption(nodesOption())
    .addHelpText('after', EXIT_HELP)
    .action(run)

  program
    .command('worker')
    .description('solve the jobs of a queue, until it is stopped')
    .requiredOption('--queue <url>', QUEUE_HELP)
    .option('--threads <number>', 'how many jobs to solve at once (default: one for each core, up to 8)', parseThreads)
    .addOption(nodesOption())
    .action(async (options) => (await import('./worker')).worker(options))

  program
    .command('check')
    .description('build the models of a graph and report its faults, without solving')
    .argument('<graph>', 'a graph file')
    .option('--json', 'print the messages as a JSON result')
    .addOption(setOption())
    .addOption(nodesOption())
    .action(check)

  program
    .command('convert')
    .description('turn an Abaqus or CalculiX deck (.inp) into a graph (.json), or a graph into a CalculiX deck')
    .argument('<from>', 'the file to read')
    .argument('<to>', 'the file to write')
    .option('--skip-unconverted', 'go on without what has no counterpart, though that changes the answer')
    .option('--analysis <id>', 'which analysis to write, if the graph has several')
    .addOption(setOption())
    .addOption(nodesOption())
    .action(async (from, to, options) => (await import('./convert')).convert(from, to, options))

  program
    .command('nodes')
    .description('list the node types, or describe one')
    .argument('[type]', 'a node type, such as solver.anm')
    .option('--json', 'print inputs, outputs and parameters as JSON')
    .addOption(nodesOption())
    .action(async (type, options) => (await import('./list-nodes')).listNodes(type, options))

  program
    .command('serve')
    .description('serve the editor to this computer only')
    .option('--port <number>', 'the port, or 0 for any free one', parsePort, DEFAULT_PORT)
    .option('--queue <url>', `let the editor send its jobs to workers: ${QUEUE_HELP}`)
    .action(async (options) => (await import('./serve')).serve(options))

  return program
}

const setOption = (): Option => repeatable('--set <node.param=value>', 'change a parameter')
const nodesOption = (): Option => repeatable('--nodes <file>', 'load a JavaScript module of your own nodes')

function repeatable(flags: string, help: string): Option {
  return new Option(flags, `${help}; may be repeated`).argParser((value, earlier: string[] = []) => [...earlier, value])
}

function parseThreads(text: string): number {
  if (!/^\d+$/.test(text) || !isThreadCount(Number(text))) throw new InvalidArgumentError(THREAD_COUNTS)
  return Number(text)
}

function parseStates(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, or 0 for none.')
  return Number(text)
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a whole number up to 65535.')
  return Number(text)
}
