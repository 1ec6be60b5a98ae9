import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { findChromium, findFirefox } from './find-browsers'

vi.mock('@playwright/test', () => ({ chromium: { executablePath: () => join(folder, 'downloaded') } }))

/** The whole PATH: stand-ins that log their calls and install nothing outside it. */
let folder

function command(name, body) {
  const log = `echo "${name} $*" >> "${folder}/log"`
  writeFileSync(join(folder, name), `#!/bin/sh\n${log}\n${body}\n`, { mode: 0o755 })
}
const provide = (name, program) => `/bin/ln -s /bin/${program} "${folder}/${name}"`
const calls = () => readFileSync(join(folder, 'log'), 'utf8')

describe.runIf(process.platform === 'linux')('finding a browser on a machine without one', () => {
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'equipath-'))
    symlinkSync('/usr/bin/env', join(folder, 'env'))
    command('npx', 'exit 1')
    command('sudo', 'exec "$@"')
    command('apt-get', `case "$*" in *install*) ${provide('chromium', 'true')};; *) exit 100;; esac`)
    vi.stubEnv('PATH', folder).stubEnv('CHROMIUM', '').stubEnv('FIREFOX', '')
    vi.spyOn(console, 'log').mockReturnValue()
  })
  afterEach(() => {
    vi.unstubAllEnvs().restoreAllMocks()
    rmSync(folder, { recursive: true })
  })

  it.each([0, 1000])('falls back to apt, with fonts, for user %i', (user) => {
    vi.spyOn(process, 'getuid').mockReturnValue(user)
    expect(findChromium()).toBe(join(folder, 'chromium'))
    expect(calls()).toMatch(/^npx playwright install.*^apt-get .* install .* chromium fonts-liberation$/ms)
    expect(calls().includes('sudo')).toBe(user !== 0)
  })

  it.each([
    ['takes a download that starts', 'true', 'downloaded'],
    ['passes over a download that does not start', 'false', 'chromium'],
  ])('%s', (_, program, found) => {
    command('npx', provide('downloaded', program))
    expect(findChromium()).toBe(join(folder, found))
  })

  it('passes over a Firefox that is too old for the driver', () => {
    command('firefox-esr', 'echo Mozilla Firefox 140.12.0esr')
    expect(findFirefox).toThrow('Firefox 143 or later')
    command('firefox', 'echo Mozilla Firefox 153.0')
    expect(findFirefox()).toBe(join(folder, 'firefox'))
  })

  it('says what to do when nothing works', () => {
    command('apt-get', 'exit 100')
    expect(findChromium).toThrow('set CHROMIUM')
  })
})
