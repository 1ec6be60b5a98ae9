import type { Graph } from '../../graph/graph'
import { endpoint } from '../../graph/graph'
import type { Cost, Result } from '../../graph/result'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import { COST_TEXT, EVENT_TEXT, formatCost, formatNumber, runNames, STATUS_TEXT } from '../../plot/format'
import { plotSvg } from '../../plot/svg'
import { definitions, nodeTitle } from '../model/library'

const STYLE = `body { max-width: 1100px; margin: 2em auto; padding: 0 1em; font: 14px/1.5 system-ui, sans-serif; color: #1b2330 }
img { width: 100%; max-width: 540px } svg { width: 100%; max-height: 520px } table { border-collapse: collapse; width: 100% }
th, td { padding: 4px 8px; border-bottom: 1px solid #d5dae2; text-align: left; vertical-align: top; overflow-wrap: anywhere }
rect { fill: #f2f4f7; stroke: #5b6677 } path { fill: none; stroke: #5b6677 } text { font-size: 15px; text-anchor: middle }`

type Child = Node | string

/** The report is built as a document and never from strings, so users' text stays text. */
function element(name: string, attributes: Record<string, string | number>, ...children: Child[]): Element {
  const drawn = ['svg', 'rect', 'path', 'text'].includes(name)
  const made = document.createElementNS(`http://www.w3.org/${drawn ? '2000/svg' : '1999/xhtml'}`, name)
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value))
  made.append(...children)
  return made
}

function table(heading: string, columns: readonly string[], rows: readonly (readonly string[])[]): Element[] {
  const row = (kind: string, cells: readonly string[]): Element =>
    element('tr', {}, ...cells.map((cell) => element(kind, {}, cell)))
  return rows.length > 0
    ? [element('h2', {}, heading), element('table', {}, row('th', columns), ...rows.map((cells) => row('td', cells)))]
    : []
}

function diagram({ nodes, connections }: Graph): Element {
  const [width, height] = [170, 44]
  const places = new Map(nodes.map(({ id, position = [0, 0] }) => [id, position]))
  const wires = connections.map(({ from, to }) => {
    const [[x1, y1], [x2, y2]] = [from, to].map((end) => places.get(endpoint(end).node) ?? [0, 0])
    const middle = (x1 + width + x2) / 2
    return element('path', {
      d: `M${x1 + width} ${y1 + height / 2}C${middle} ${y1 + height / 2} ${middle} ${y2 + height / 2} ${x2} ${y2 + height / 2}`,
    })
  })
  const boxes = nodes.flatMap((node) => {
    const [x, y] = node.position ?? [0, 0]
    return [
      element('rect', { x, y, width, height, rx: 8 }),
      element('text', { x: x + width / 2, y: y + 27 }, nodeTitle(node).slice(0, 24)),
    ]
  })
  const [xs, ys] = [0, 1].map((c) => [...places.values()].map((place) => place[c]))
  const [left, top] = [Math.min(...xs) - 2, Math.min(...ys) - 2]
  const viewBox = `${left} ${top} ${Math.max(...xs) + width + 2 - left} ${Math.max(...ys) + height + 2 - top}`
  return element('svg', { viewBox, role: 'img', 'aria-label': 'The graph' }, ...wires, ...boxes)
}

/** One HTML file with the plots, the runs and the graph. It has no script, and asks for nothing. */
export function reportOf(graph: Graph, { runs, plots, messages }: Pick<Result, 'runs' | 'plots' | 'messages'>): string {
  const title = graph.title || 'Untitled graph'
  const file = writeGraph(graph, definitions)
  const embedded = (type: string, text: string): string => `data:${type},${encodeURIComponent(text.toWellFormed())}`
  const [names, costs] = [runNames(runs), Object.keys(COST_TEXT) as (keyof Cost)[]]
  const settings = (params: object = {}): string =>
    Object.entries(params)
      .map(([name, value]) => `${name} = ${value?.gzip ? value.name : JSON.stringify(value)}`)
      .join(', ')

  const body = element(
    'body',
    {},
    element('h1', {}, title),
    element('p', {}, graph.description ?? ''),
    ...plots.map((plot) => element('img', { alt: plot.title, src: embedded('image/svg+xml', plotSvg(plot, runs)) })),
    ...table(
      'Runs',
      ['Run', 'Status', 'Unknowns', ...Object.values(COST_TEXT), 'Found'],
      runs.map((run, k) => [
        names[k],
        STATUS_TEXT[run.status],
        String(run.unknowns),
        ...costs.map((measure) => formatCost(run.cost, measure)),
        run.events.map(({ kind, lambda }) => `${EVENT_TEXT[kind]} at λ = ${formatNumber(lambda)}`).join('; '),
      ]),
    ),
    ...table(
      'Messages',
      ['Level', 'Node', 'Text'],
      messages.map(({ level, node, text }) => [level, node ?? '', text]),
    ),
    element('h2', {}, 'Graph'),
    diagram(graph),
    element(
      'p',
      {},
      element(
        'a',
        { download: `${fileStem(title, 'graph')}.json`, href: embedded('application/json', file) },
        'Save the graph file',
      ),
    ),
    ...table(
      'Parameters',
      ['Node', 'Type', 'Values'],
      (JSON.parse(file) as Graph).nodes.map(({ id, type, params }) => [id, type, settings(params)]),
    ),
  )
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('title', {}, title),
    element('style', {}, STYLE),
  )
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).outerHTML}\n`
}
