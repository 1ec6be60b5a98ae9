import { defineRod } from './define-rod'

export const segmentRod = defineRod('segments', {
  type: 'element.segment-rod',
  title: 'Segment rod',
  summary: 'A chain of rigid edges and elastic hinges, which neither stretches nor shears.',
  keywords: 'inextensible, chain',
  source: 'Lazarus, Miller and Reis (2013)',
})
