import { defineStore } from 'pinia'
import { reactive, ref, shallowRef, watch } from 'vue'
import type { Run } from '../../graph/result'
import { useDraft } from '../stores/draft'
import type { Component } from './colours'
import { sharedViewer } from './viewer'

export interface Display {
  field: string
  component: Component
  scale: number | 'auto'
  /** Of a motion: its time that passes in a second of playing. */
  speed: number | 'auto'
  /** If the user has not chosen, edges are drawn on solids but not on flows. */
  edges?: boolean
  streamlines: boolean
  /** −1 for no cut, and 3 for one across `cutNormal`. */
  cutAxis: number
  cutNormal: readonly number[]
  cutFraction: number
  cutFlipped: boolean
}

/** The cut moves by this share of the body, and stays as far from its ends. */
export const CUT_STEP = 0.01

const DEFAULTS: Readonly<Display> = {
  field: '',
  component: 'magnitude',
  scale: 'auto',
  speed: 'auto',
  edges: undefined,
  streamlines: true,
  cutAxis: -1,
  cutNormal: [1, -1, 0],
  cutFraction: 0.5,
  cutFlipped: false,
}

/** What the user chose in the 3D view. It outlasts the view, which leaves the page with its tab. */
export const useViewSettings = defineStore('view-settings', () => {
  const draft = useDraft()
  const display = reactive<Display>({ ...DEFAULTS })
  const run = ref(0)
  /** −1 for the path. */
  const mode = ref(-1)
  /** An index into the frames of the path, or a phase of the mode. */
  const position = ref(0)
  /** The path that `position` refers to, and the node that was selected when `run` was chosen. */
  const [path, selected] = [shallowRef<Run['path']>(), ref<string>()]

  watch(
    () => draft.generation,
    () => {
      Object.assign(display, DEFAULTS)
      ;[run.value, mode.value] = [0, -1]
      sharedViewer()?.forgetCamera()
    },
    { flush: 'sync' },
  )
  return { display, run, mode, position, path, selected }
})
