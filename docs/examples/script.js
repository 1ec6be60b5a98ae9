import { solve } from 'equipath'
import { readFileSync } from 'node:fs'

const roof = readFileSync(new URL(import.meta.resolve('equipath/graphs/hinged-roof.json')), 'utf8')
for (const thickness of [12.7, 6.35]) {
  const { runs, messages } = await solve(roof, { set: [`shell.thickness=${thickness}`] })
  if (runs[0]?.status !== 'converged') throw new Error(messages[0].text)
  console.log(thickness, runs[0].events[0].lambda)
}
