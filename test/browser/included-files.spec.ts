import { expect } from '@playwright/test'
import { graphOf } from '../support/analysis'
import { test } from './editor-page'

const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })

test('a mesh asks for the file that it includes, and is saved with it @shared', async ({ editor }) => {
  await editor.open(graphOf({ mesh: ['mesh.import'] }))
  await editor.select('mesh')
  const choose = (...files) => editor.param('file').locator('input[type=file]').setInputFiles(files)
  const said = (text) => expect(editor.page.getByText(text).first()).toBeVisible()

  await choose(file('deck.inp', '*INCLUDE, INPUT=all.msh\n*NSET, NSET=END\n2\n'))
  await editor.press('Run')
  await said('includes "all.msh", which was not supplied')
  await choose(file('all.msh', '*NODE\n1,0\n2,1\n*ELEMENT, TYPE=B31\n1,1,2\n'))
  await editor.press('Run')
  await said('END (1 node)')
  expect(JSON.parse((await editor.download()).text).nodes[0].params.file).toMatchObject({
    name: 'deck.inp',
    included: [{ name: 'all.msh' }],
  })
})
