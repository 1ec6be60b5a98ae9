<script setup lang="ts">
import { Copy, Download, FileText } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { writeGraph } from '../../graph/write-graph'
import { fileStem } from '../../plot/file-name'
import { download } from '../model/download'
import { definitions } from '../model/library'
import ModalPanel from '../shell/ModalPanel.vue'
import { useDraft } from '../stores/draft'
import { useFiles } from '../stores/files'
import { useSolution } from '../stores/solution'
import DeckExport from './DeckExport.vue'
import { fragmentOf } from './link'
import { reportOf } from './report'

/** Many programs truncate an address longer than `LONG`, and Firefox refuses one longer than `TOO_LONG`. */
const [LONG, TOO_LONG] = [8000, 1_048_576]

const [draft, files, solution] = [useDraft(), useFiles(), useSolution()]
const link = computed(() => location.href.split('#')[0] + fragmentOf(writeGraph(draft.graph, definitions)))
const copied = ref('')
watch(link, () => (copied.value = ''))
const current = computed(() => solution.outcome !== undefined && !solution.outdated && !solution.running)

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(link.value)
    copied.value = 'Copied.'
  } catch {
    copied.value = 'The browser refused. Select the link and copy it.'
  }
}

function saveReport(): void {
  download(`${fileStem(draft.graph.title ?? '', 'report')}.html`, reportOf(draft.graph, solution), 'text/html')
}
</script>

<template>
  <ModalPanel
    title="Share"
    description="A link, a graph file and a report each hold the whole analysis. Nothing is sent to a server."
  >
    <h3 class="caption">Link</h3>
    <p v-if="link.length > TOO_LONG">This graph is too large for a link. Share the file.</p>
    <template v-else>
      <div class="row">
        <input
          class="field"
          readonly
          :value="link"
          aria-label="Link to this graph"
          @focus="($event.target as HTMLInputElement).select()"
        />
        <button type="button" class="button primary" @click="copy"><Copy :size="15" /> Copy</button>
      </div>
      <p class="hint" role="status">
        {{ link.length.toLocaleString('en') }} characters{{
          link.length > LONG ? ', which some programs will cut off' : ''
        }}. {{ copied }}
      </p>
    </template>
    <h3 class="caption">Files</h3>
    <div class="row">
      <button type="button" class="button outlined" @click="files.save"><Download :size="15" /> Graph file</button>
      <button type="button" class="button outlined" :disabled="!current" @click="saveReport">
        <FileText :size="15" /> Report
      </button>
    </div>
    <p class="hint">
      {{
        current
          ? 'The report is one HTML file with the plots, the runs and the graph.'
          : 'A report needs current results: run the graph first.'
      }}
    </p>
    <h3 class="caption">For another solver</h3>
    <DeckExport />
  </ModalPanel>
</template>

<style scoped>
.caption {
  margin-top: 10px;
}
.row {
  display: flex;
  gap: 8px;
  margin: 6px 0;
}
</style>
