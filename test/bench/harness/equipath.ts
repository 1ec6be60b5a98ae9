// Runs the command and the programs in ../ours, each bundled and started afresh.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { measureReporting, type Usage } from './process'
import { cached, inScratch } from './scratch'

const bundle = cached(async (program) => {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    ssr: { noExternal: true },
    build: {
      ssr: fileURLToPath(new URL(`../ours/${program}.ts`, import.meta.url)),
      outDir: inScratch(program),
      emptyOutDir: false,
      target: 'node20',
    },
  })
  writeFileSync(inScratch(program, 'package.json'), '{ "type": "module" }')
  return inScratch(program, `${program}.js`)
})

/** The path of the command, built from the source as it stands. */
export const command = cached(async () => {
  execFileSync(process.execPath, ['src/bundling/build-command.js', inScratch('cli')])
  return inScratch('cli', 'equipath.js')
})

/** The program gets `input` in a JSON file that its one argument names, and prints its report as JSON. */
export async function runOurs<Report>(program: string, input: object, flags: string[] = []): Promise<Usage & Report> {
  writeFileSync(inScratch('input.json'), JSON.stringify(input))
  return measureReporting(process.execPath, [...flags, await bundle(program), inScratch('input.json')])
}
