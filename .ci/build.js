// Builds everything, and records what it was built from. With --if-changed it keeps a build that is still current.
// With --check it builds nothing, and its exit status says whether the build is current.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'

const STEPS = ['build:kernels', 'build:site', 'build:manual', 'build:cli', 'build:library']
const OUTPUTS = ['dist', 'src/linalg/build']
/** Everything else counts as an input, so a new source folder cannot be overlooked. */
const NOT_INPUTS = [...OUTPUTS, '.git', 'build', 'node_modules', 'playwright-report', 'test', 'test-results']
const RECORD = 'build/fingerprint'

function filesIn(path, skipped = []) {
  if (skipped.includes(path) || !existsSync(path)) return []
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path).flatMap((name) => filesIn(path === '.' ? name : `${path}/${name}`, skipped))
}

function fingerprint(files) {
  const hash = createHash('sha256')
  for (const file of files.toSorted()) hash.update(`${file}\0`).update(readFileSync(file))
  return hash.digest('hex')
}

// The inputs are read before the build, so that an edit made during it counts as a change.
const inputs = fingerprint(filesIn('.', NOT_INPUTS))
// The outputs count too, since a single step such as build:site can replace some of them.
const record = () => `${inputs} ${fingerprint(OUTPUTS.flatMap((path) => filesIn(path)))}`

const isCurrent = () => existsSync(RECORD) && readFileSync(RECORD, 'utf8') === record()

if (process.argv.includes('--check')) {
  process.exitCode = isCurrent() ? 0 : 1
} else if (process.argv.includes('--if-changed') && isCurrent()) {
  console.log('The build is up to date.')
} else {
  rmSync(RECORD, { force: true })
  try {
    for (const step of STEPS) execSync(`npm run ${step}`, { stdio: 'inherit' })
  } catch {
    // The step has printed its own error.
    process.exit(1)
  }
  mkdirSync('build', { recursive: true })
  writeFileSync(RECORD, record())
}
