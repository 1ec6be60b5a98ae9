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
  'echarts/lib/util/time.js': nothing('format', 'pad', 'roundTime', 'parseTimeAxisLabelFormatter'),
  'echarts/lib/chart/line/lineAnimationDiff.js': 'export default function () {}',
  'zrender/lib/svg/cssAnimation.js': nothing('createCSSAnimation'),
  // They have no sectors, no data sets, no second axis to align and no selection, and their tooltips are HTML.
  'zrender/lib/graphic/helper/roundSector.js': nothing('buildPath'),
  'echarts/lib/data/helper/transform.js': nothing('registerExternalTransform', 'applyDataTransform'),
  'echarts/lib/coord/axisAlignTicks.js': nothing('scaleCalcAlign'),
  'echarts/lib/legacy/dataSelectAction.js': nothing('createLegacyDataSelectAction', 'handleLegacySelectEvents'),
  'echarts/lib/component/tooltip/TooltipRichContent.js': 'export default class {}',
  // They use no option under the name that it had in an older version.
  'echarts/lib/preprocessor/backwardCompat.js':
    'export default function (option) { option.series = [option.series ?? []].flat() }',
  // The browser's own sort is stable too.
  'zrender/lib/core/timsort.js': 'export default function (array, compare) { array.sort(compare) }',
}

/** For the site's build, whose first load is limited. */
export const leanCharts: Plugin = {
  name: 'lean-charts',
  apply: 'build',
  load: (id) => STAND_INS[id.split('/node_modules/').at(-1) ?? id],
}
