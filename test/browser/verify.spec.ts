import { expect } from '@playwright/test'
import { test } from './editor-page'

test('Verify gives a second opinion, goes stale, warns, asks before a large job and stops', async ({
  editor,
  page,
}) => {
  const state = page.getByRole('status', { name: 'State of the verification' })
  await expect(editor.node('force')).toContainText(/1 node.*total force \(0, 0, −250\)/)
  await expect(editor.node('hinge')).toContainText('11 nodes')

  const cells = async (count) => {
    await editor.select('roof')
    for (const name of ['nAround', 'nAlong']) await editor.fill(name, count)
  }
  await cells(2)
  await expect(editor.node('hinge')).not.toContainText('11 nodes')
  await editor.press('Verify')
  await expect(state).toHaveText('Not verified: see the messages.')
  await expect(editor.node('path')).toContainText('does not hold on the refined mesh')
  await expect(page.getByRole('table', { name: 'Second solves' })).toContainText('again with Newton')

  await cells(14)
  await expect(state).toContainText('Out of date')
  await expect(editor.node('path')).not.toContainText('does not hold')
  await editor.press('Verify')
  await expect(state).toContainText('a large job: 4 more runs')
  await editor.press('Start verifying')
  await editor.press('Stop verifying')
  await expect(state).toContainText('stopped')
  await expect(editor.state).toHaveText('Solved')
})
