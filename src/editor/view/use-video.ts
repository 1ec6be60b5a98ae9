import { nextTick, onScopeDispose, ref, watch, type Ref } from 'vue'
import { faultOf } from '../../graph/fault'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import type { Playback } from './use-playback'
import type { Legend } from './video'
import { sharedViewer } from './viewer'

/** Saves what Play shows as a video. Setting `recording` to false abandons it, and so does a change of the run. */
export function useVideo(
  { run, mode, position, playing, timetable, busy }: Playback,
  legend: () => Legend | undefined,
): { recording: Ref<boolean>; saveVideo(): Promise<void> } {
  const [draft, solution, notice, theme] = [useDraft(), useSolution(), useNotice(), useTheme()]
  const recording = ref(false)
  const abandon = (): void => void (recording.value = false)
  watch([run, mode, () => solution.running], abandon)
  onScopeDispose(abandon)

  async function show(wanted: number): Promise<Legend | undefined> {
    position.value = wanted
    await nextTick()
    if (busy.value) await new Promise((resume) => watch([busy, recording], resume, { once: true }))
    await nextTick()
    return recording.value ? legend() : undefined
  }

  async function saveVideo(): Promise<void> {
    const viewer = sharedViewer()
    if (!viewer) return
    playing.value = false
    recording.value = true
    try {
      const { recordVideo } = await import('./video')
      const video = await recordVideo({ viewer, theme: theme.plot, timetable: timetable.value, show })
      if (video) download(fileStem(draft.graph.title ?? '', 'results') + video.extension, video.blob, video.blob.type)
    } catch (error) {
      notice.show('The video was not saved', faultOf(error, null).text)
    }
    viewer.setResolution()
    recording.value = false
  }

  return { recording, saveVideo }
}
