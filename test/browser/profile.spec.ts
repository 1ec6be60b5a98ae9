import { expect } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { example, test } from './editor-page'

test('a profile is drawn and saved, in the page and by the command @long', async ({ editor, page }, { outputDir }) => {
  const roof = example('hinged-roof')
  roof.nodes.push(
    {
      id: 'ridge',
      type: 'probe.line',
      params: { name: 'ridge', from: [0, 0, 2540], to: [0, 254, 2540], quantity: 'uz', scale: -1 },
    },
    { id: 'sag', type: 'plot.profile', params: { along: 'y', swap: true } },
  )
  roof.connections.push({ from: 'ridge.probe', to: 'path.probes' }, { from: 'path.runs', to: 'sag.runs' })
  await editor.load(roof)
  await editor.run()
  const plot = page.locator('[data-plot="sag"]')
  await expect(plot.getByText('ridge (uz)')).toBeVisible()
  const shown = await editor.download(plot.getByLabel('Save as CSV'))

  const { path } = await editor.download()
  execFileSync(process.execPath, ['dist/cli/equipath.js', 'run', path, '--out', outputDir, '--states', '0'], {
    stdio: 'pipe',
  })
  const written = (name) => readFileSync(join(outputDir, name), 'utf8')
  expect(written('sag.svg')).toContain('ridge (uz)')

  // The line starts at the centre, whose deflection ends the path.
  const { target } = roof.nodes.find(({ id }) => id === 'path').params
  for (const text of [shown.text, written('profiles.csv')]) {
    const [centre] = Papa.parse(text, { header: true, dynamicTyping: true }).data
    expect(centre).toMatchObject({ profile: 'ridge', distance: 0, value: expect.closeTo(target, 5) })
  }
})
