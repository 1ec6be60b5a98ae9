// npm run validate -- [OPTION]... The method is in docs/validation.md.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { Command, InvalidArgumentError, Option } from 'commander'
import { NO_CALCULIX } from './calculix'
import { caseOf, ROUND_LENGTH, type Case, type Verdict } from './cases'
import { checks } from './checks'
import { ROUNDS } from './checks/catalogue'
import { families } from './families'
import { idleChecks, report, type Outcome } from './report'

/** Only a case that hangs takes this long, on a busy machine too: `maxSteps` ends a path that is merely lost. */
const TIME_LIMIT_MS = 600_000

const wholeNumber = (least: number) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) < least) throw new InvalidArgumentError(`Give a whole number from ${least}.`)
  return Number(text)
}

const command = new Command('npm run validate --')
  .option('--seed <number>', 'another seed gives other models', wholeNumber(0), 1)
  .option('--count <number>', `how many models to run; by default ${ROUNDS} rounds of ${ROUND_LENGTH}`, wholeNumber(1))
  .addOption(new Option('--check <names...>', 'only these checks').choices(checks.map(({ name }) => name)))
  .addOption(new Option('--family <names...>', 'only these families').choices(families.map(({ name }) => name)))
  .option('--case <number>', 'only the case of this number', wholeNumber(0))
  .option('--no-shrink', 'write each failure as it was generated')
  .option('--threads <number>', 'how many cases run at once', wholeNumber(1), availableParallelism())
  .option('--verbose', 'print a line for every case')
  .option('--out <folder>', 'where the graphs of failures go', join('build', 'failures'))
  .parse()
const options = command.opts()

function chosenCases(): Case[] {
  if (options.case !== undefined) return [caseOf(options.case)]
  const places = [...Array(ROUND_LENGTH).keys()].filter((place) => {
    const { check, family } = caseOf(place)
    return (options.check?.includes(check) ?? true) && (options.family?.includes(family) ?? true)
  })
  if (places.length === 0) command.error('None of these checks suits any of these families.')
  return Array.from({ length: options.count ?? ROUNDS * places.length }, (_, k) =>
    caseOf(Math.floor(k / places.length) * ROUND_LENGTH + places[k % places.length]),
  )
}

function writeFailure({ number, check, family, label, detail, graphs = {} }: Outcome): void {
  const folder = join(options.out, `${options.seed}-${number}-${check}-${family}`)
  const description = `${label}: ${detail}`
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const [name, graph] of Object.entries(graphs)) {
    writeFileSync(join(folder, `${name}.json`), JSON.stringify({ ...graph, description }, null, 2))
  }
  console.log(`${folder}: ${description}`)
}

async function work(queue: Case[], outcomes: Outcome[]): Promise<void> {
  const start = (): Worker => new Worker(new URL('worker.js', import.meta.url))
  let worker = start()
  for (let next = queue.shift(); next; next = queue.shift()) {
    const began = performance.now()
    let verdict: Verdict
    try {
      worker.postMessage([next, options.seed, options.shrink])
      verdict = (await once(worker, 'message', { signal: AbortSignal.timeout(TIME_LIMIT_MS) }))[0]
    } catch (error) {
      verdict = { status: 'failed', label: 'the thread hangs or dies', detail: String(error) }
      await worker.terminate()
      worker = start()
    }
    const outcome = { ...next, ...verdict, seconds: (performance.now() - began) / 1000 }
    outcomes.push(outcome)
    if (options.verbose)
      console.error(next.number, next.check, next.family, verdict.status, `${outcome.seconds.toFixed(2)} s`)
    if (outcome.status === 'failed') writeFailure(outcome)
    if (outcomes.length % 250 === 0) console.error(`${outcomes.length} models done, ${queue.length} to go`)
  }
  await worker.terminate()
}

const [queue, outcomes]: [Case[], Outcome[]] = [chosenCases(), []]
await Promise.all(Array.from({ length: Math.min(options.threads, queue.length) }, () => work(queue, outcomes)))
console.log(`\n${report(outcomes.sort((a, b) => a.number - b.number))}`)
if (outcomes.some(({ label }) => label === NO_CALCULIX)) console.log(`${NO_CALCULIX}, so it has judged no model.`)
const idle = idleChecks(outcomes.filter(({ label }) => label !== NO_CALCULIX))
for (const name of idle) console.log(`Most cases of ${name} were not applicable, which counts as a failure.`)
if (idle.length > 0 || outcomes.some(({ status }) => status === 'failed')) process.exitCode = 1

// With no option, this is the whole of the longer checks.
if (process.argv.length === 2 && spawnSync('npm run test:long', { shell: true, stdio: 'inherit' }).status !== 0)
  process.exitCode = 1
