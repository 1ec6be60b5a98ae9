import type { Plugin } from 'vite'

const nothing = (...names: string[]): string => names.map((name) => `export function ${name}() {}`).join('\n')

/** What stands in for each module that ECharts always brings and our charts never use. */
const STAND_INS: Readonly<Record<string, string>> = {
  // They are in English, and set their own colours.
  'echarts/lib/i18n/langZH.js': "export { default } from './langEN.js'",
  'echarts/lib/theme/dark.js': 'export default {}',
  // They have no hatching, no lines to labels, no axis of dates, no spinner and no animation.
  'echarts/lib/util/decal.js': nothing('createOrUpdatePatternFromDecal'),
  'echarts/lib/label/labelGuideHelper.js': nothing(
    ...['updateLabelLinePoints', 'setLabelLineStyle', 'getLabelLineStatesModels'],
    ...['limitTurnAngle', 'limitSurfaceAngle'],
  ),
  'echarts/lib/scale/Time.js': `export default class {}\n${nothing('calcNiceForTimeScale')}`,
  'echarts/lib/loading/default.js': 'export default function () {}',
  'zrender/lib/svg/cssAnimation.js': nothing('createCSSAnimation'),
}

/** For the site's build, whose first load is limited. */
export const leanCharts: Plugin = {
  name: 'lean-charts',
  apply: 'build',
  load: (id) => STAND_INS[id.split('/node_modules/').at(-1) ?? id],
}
