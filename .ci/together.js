// Runs npm scripts at the same time, and fails if any does. The first prints as it goes, and the others after it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'

async function run(script, isLive) {
  const child = spawn(`npm run ${script}`, { shell: true, stdio: isLive ? 'inherit' : 'pipe' })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', (text) => (output += text))
  const [status] = await once(child, 'close')
  return { script, status, output }
}

const results = await Promise.all(process.argv.slice(2).map((script, index) => run(script, index === 0)))
for (const { output } of results) process.stdout.write(output)
for (const { script } of results.filter(({ status }) => status !== 0)) {
  console.error(`npm run ${script} failed.`)
  process.exitCode = 1
}
