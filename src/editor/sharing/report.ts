import type { Graph } from '../../graph/graph'
import { expandGroups } from '../../graph/groups/expand'
import type { AppliedCondition, Outcome, Result } from '../../graph/result'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import { plotSvg } from '../../plot/svg'
import type { NodeStatus } from '../../runtime/snapshot'
import { catalogue, definitions, nodeTitle } from '../model/library'
import { diagram } from '../report/diagram'
import { conditionTable, costTable, resultTables, statisticsTable, verificationTables } from '../report/findings'
import { element, section, table } from '../report/html'
import { parameterTable } from '../report/parameters'
import STYLE from '../report/report.css?raw'
import type { VerificationResult } from '../solver/verify-service'

/** What the graph's last run found. */
export interface Findings extends Pick<Result, 'runs' | 'plots' | 'messages'> {
  readonly outcome?: Outcome
  readonly conditions: readonly AppliedCondition[]
  readonly verificationResult?: VerificationResult
  statusOf(id: string): NodeStatus | undefined
}

const CAUTIONS: Partial<Record<Outcome, string>> = {
  'not-converged': 'Some runs did not converge. See the messages.',
  stopped: 'The analysis was stopped before its end, so these results are incomplete.',
  invalid: 'The graph has errors, so these results are incomplete. See the messages.',
}

/** A study that keeps summaries lists all its runs only if there are this few. */
const MOST_LISTED = 200

const dataUrl = (type: string, text: string): string => `data:${type},${encodeURIComponent(text.toWellFormed())}`

/** One HTML file with the results, the values used and the graph. It has no script, and makes no network request. */
export function reportOf(graph: Graph, findings: Findings): string {
  const title = graph.title || 'Untitled graph'
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, title),
    element('style', {}, STYLE),
  )
  const body = element('body', {}, ...contentOf(graph, title, findings))
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).outerHTML}\n`
}

function contentOf(graph: Graph, title: string, findings: Findings): Element[] {
  const { outcome, runs, plots, messages, conditions, verificationResult } = findings
  const titles = new Map(
    expandGroups(graph, catalogue).graph.nodes.map((node) => [node.id, `${nodeTitle(node)} (${node.id})`]),
  )
  const titleOf = (id: string): string => titles.get(id) ?? id
  const paragraphs = (texts: readonly (string | undefined)[], attributes: Record<string, string> = {}): Element[] =>
    texts.flatMap((text) => (text ? [element('p', attributes, text)] : []))
  const listed =
    runs.length > MOST_LISTED ? runs.filter(({ summary, status }) => !summary || status !== 'converged') : runs
  const unlisted = runs.length - listed.length
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })
  const file = {
    download: `${fileStem(title, 'graph')}.json`,
    href: dataUrl('application/json', writeGraph(graph, definitions)),
  }
  return [
    element('h1', {}, title),
    ...paragraphs([`Made with Equipath on ${date}`], { class: 'byline' }),
    ...paragraphs([outcome && CAUTIONS[outcome]], { class: 'caution' }),
    ...paragraphs([graph.description]),
    ...section('Notes', paragraphs((graph.notes ?? []).map(({ text }) => text))),
    ...section('Results', [
      ...plots.flatMap((plot) => [
        element('img', { alt: plot.title, src: dataUrl('image/svg+xml', plotSvg(plot, runs)) }),
        ...statisticsTable(plot, runs),
      ]),
      ...paragraphs([
        unlisted > 0
          ? `The tables leave out ${unlisted.toLocaleString('en')} runs that converged and kept only a summary.`
          : '',
      ]),
      ...resultTables(listed, titleOf),
    ]),
    ...section(
      'Messages',
      table(
        ['Level', 'Node', 'Text'],
        messages.map(({ level, node, text }) => [level, titleOf(node ?? ''), text]),
      ),
    ),
    ...section('Verification', verificationResult ? verificationTables(verificationResult) : []),
    ...section('Runs', costTable(listed)),
    ...section('Supports and loads', conditionTable(conditions, titleOf)),
    ...section('Parameters', parameterTable(graph, { titleOf, valuesOf: (id) => findings.statusOf(id)?.values })),
    ...section('Graph', [diagram(graph), element('p', {}, element('a', file, 'Save the graph file'))]),
  ]
}
