import { writeFileSync } from 'node:fs'
import { table2, table3 } from './cylinder'
import { savingOfHpp } from './denominators'
import { table6 } from './flow'
import { gainOverNewton } from './gain'
import { figure3, figure5, figure6, figure7, table4, table5 } from './roof'

const INTRODUCTION = `# The paper

This page compares Equipath's iteration counts with those of Cadou, Duigou, Damil and Potier-Ferry (2009), "Convergence acceleration of iterative
algorithms". **The paper's figures are in brackets.** \`npm run paper\` writes this page from \`docs/generate/paper\`. Each section
is an example of the same name, such as \`graphs/paper-figure-3.json\`.

The paper does not say how it scales its residual, and [ours is relative](solvers.md#tolerance-and-cost), so the same
tolerance may ask for an iteration more or less. Our extrapolations also use the last increment, which saves about one.`

const sections = [INTRODUCTION]
for (const section of [
  figure3,
  figure5,
  figure6,
  figure7,
  table2,
  table3,
  gainOverNewton,
  table4,
  table5,
  savingOfHpp,
  table6,
]) {
  sections.push(await section())
}
writeFileSync('docs/paper.md', `${sections.join('\n\n')}\n`)
