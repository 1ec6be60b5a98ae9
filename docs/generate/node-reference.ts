import { builtinNodes } from '../../nodes'
import type { NodeDefinition } from '../../src/graph/define-node'
import type { ParamSpec } from '../../src/graph/param'

const ARITY = { one: '', optional: ' (optional)', many: ' (one or more)', any: ' (any number)' }

function row(name: string, spec: ParamSpec): string {
  const options = 'options' in spec ? ` Choices: ${spec.options.map((option) => `\`${option}\``).join(', ')}.` : ''
  const dimension = 'dimension' in spec ? spec.dimension : ''
  return `| \`${name}\` | \`${JSON.stringify(spec.default)}\` | ${dimension} | ${spec.help.replaceAll('|', '\\|')}${options} |`
}

function section({ type, title, summary, source, inputs, params, output }: NodeDefinition): string {
  const sockets = Object.entries(inputs).map(([name, { arity }]) => `\`${name}\`${ARITY[arity]}`)
  const rows = Object.entries(params).map(([name, spec]) => row(name, spec))
  return [
    `## ${type}`,
    `**${title}.** ${summary}${source ? ` Source: ${source}.` : ''}`,
    `${sockets.length > 0 ? `Inputs: ${sockets.join(', ')}. ` : ''}Output: \`${output.name}\`.`,
    ...(rows.length > 0
      ? [['| Parameter | Default | Dimension | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n')]
      : []),
  ].join('\n\n')
}

export const nodeReference = (): string =>
  `${['# Node reference', '`npm run docs` writes this page from the nodes’ declarations.', ...builtinNodes.map(section)].join('\n\n')}\n`
