import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { example } from '../support/analysis'
import { ELSEWHERE, LONG, QUICK } from './references'

it.each(Object.entries(QUICK))('%s agrees with its reference', (name, check) => check(example(name)))

it('has a reference in references.ts for every graph', () => {
  const files = readdirSync(new URL('../../graphs', import.meta.url)).filter((file) => file.endsWith('.json'))
  const checked = [QUICK, LONG, ELSEWHERE].flatMap(Object.keys).map((name) => `${name}.json`)
  expect(checked.sort()).toEqual(files.sort())
})

it('finds a test for each graph that is said to be checked elsewhere', () => {
  const folder = new URL('..', import.meta.url)
  const tests = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join('\n')
  expect(Object.keys(ELSEWHERE).filter((name) => !tests.includes(`example('${name}')`))).toEqual([])
})
