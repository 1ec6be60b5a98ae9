/*
 * Two files that grow as runs end. `runs.jsonl` has a run on each line, for people and their programs. `resume.journal`
 * has a heading and then a record on each line. A line counts once its end is written, so a process may die at any time.
 */
import { appendFileSync, createReadStream, existsSync, renameSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { sourcesOf, type Plan, type Task } from '../graph/compile'
import { faultOf } from '../graph/fault'
import { givesRuns, isList, sweptRun } from '../graph/sweep'
import { keepsSummaries, listNames } from '../graph/sweep-plan'
import { hashOf, VERSION } from '../queue/protocol'
import { decode, encode } from '../runtime/records/encoding'
import type { JobRecord, Journal } from '../runtime/records/record'
import { explained } from './system-error'

interface Heading {
  readonly version: string
  /** For each analysis, a hash of all that decides its runs. */
  readonly analyses: Readonly<Record<string, string>>
}

/** Without `resume` it starts anew. `say` gets notes for the user. */
export async function openJournal(
  folder: string,
  plan: Plan,
  resume: boolean,
  say: (line: string) => void,
): Promise<Journal> {
  const [path, runsPath] = ['resume.journal', 'runs.jsonl'].map((name) => join(folder, name))
  const analyses = plan.tasks.filter(givesRuns).map((task) => [task.node.id, fingerprintOf(task, plan)])
  const heading: Heading = { version: VERSION, analyses: Object.fromEntries(analyses) }
  const names = listNames(plan.tasks)
  const runLines = ({ combination, serialized }: JobRecord): string => {
    const lists = Object.fromEntries(Object.keys(combination).map((id) => [id, names[id]]))
    const runs = serialized.runs.map((run) => (Object.keys(lists).length > 0 ? sweptRun(run, combination, lists) : run))
    return runs.map((run) => `${JSON.stringify(run)}\n`).join('')
  }

  const earlier = resume && existsSync(path) ? await readJournal(path, heading) : undefined
  if (resume)
    say(earlier ? `Resuming: ${earlier.length} jobs are done.` : `"${folder}" holds nothing to resume. Starting anew.`)
  try {
    // A forgotten --resume must not cost the work of days.
    if (!earlier && existsSync(path)) renameSync(path, `${path}.old`)
    if (!earlier) writeFileSync(path, `${JSON.stringify(heading)}\n`)
    writeFileSync(runsPath, '')
    for (const record of earlier ?? []) appendFileSync(runsPath, runLines(record))
  } catch (error) {
    throw explained(error, `Cannot write into "${folder}"`)
  }

  let isWritable = true
  return {
    read: (node) => earlier?.filter((record) => record.node === node) ?? [],
    write(record) {
      if (!isWritable) return
      try {
        appendFileSync(path, lineOf(record))
        appendFileSync(runsPath, runLines(record))
      } catch (error) {
        // The runs are still in memory, and the result may yet be printed.
        isWritable = false
        say(`warning: ${faultOf(explained(error, `Cannot write "${path}"`), null).text} Later runs cannot be resumed.`)
      }
    },
  }
}

/** Nothing for a record that is too large for a string, or not plain data. That job is solved again. */
const lineOf = (record: JobRecord): string => attempt(() => `${encode(record)}\n`) ?? ''

/** Cuts off a line that was not finished. Gives nothing if not even the heading was. */
async function readJournal(path: string, wanted: Heading): Promise<JobRecord[] | undefined> {
  const input = createReadStream(path)
  let [records, length]: [JobRecord[] | undefined, number] = [undefined, 0]
  for await (const line of createInterface({ input })) {
    const end = length + Buffer.byteLength(line) + 1
    if (end > input.bytesRead) break
    const entry = attempt(() => (records ? decode<JobRecord>(line) : (JSON.parse(line) as Heading)))
    if (!records) checkHeading(path, entry as Heading | undefined, wanted)
    // A damaged line costs only its own job.
    else if (entry) records.push(entry as JobRecord)
    records ??= []
    length = end
  }
  truncateSync(path, length)
  return records
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

function checkHeading(path: string, found: Heading | undefined, { version, analyses }: Heading): void {
  const remedy = 'Choose another folder, or leave out --resume to start anew.'
  if (!found?.analyses) throw new Error(`"${path}" is not a journal of Equipath. ${remedy}`)
  if (found.version !== version)
    throw new Error(`"${path}" was written by Equipath ${found.version}, and this is ${version}. ${remedy}`)
  const changed = Object.keys(analyses).find((id) => found.analyses[id] !== analyses[id])
  if (changed)
    throw new Error(`The analysis "${changed}" or its model has changed since "${path}" was written. ${remedy}`)
}

/** The lists are left out: a record has its own values, so a study may grow. */
function fingerprintOf(analysis: Task, { tasks }: Plan): string {
  const ids = new Set([analysis.node.id])
  const texts = [String(keepsSummaries(analysis, tasks))]
  for (const id of ids) {
    const task = tasks.find(({ node }) => node.id === id)
    if (!task || isList(task)) continue
    texts.push(id, task.signature)
    for (const source of sourcesOf(task)) ids.add(source)
  }
  return hashOf(...texts)
}
