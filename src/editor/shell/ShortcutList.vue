<script setup lang="ts">
import ModalPanel from './ModalPanel.vue'

const SHORTCUTS = {
  Build: {
    'Add a node': 'Shift+A, Double click',
    'Add a node that fits': 'Drop a wire',
    'Wire the selected node': 'W',
    'Edit the selected node': 'Enter',
    'Back to the canvas': 'Esc',
    'Cancel a drag': 'Esc',
    'Add a note': 'N',
    'Frame the selection': 'Ctrl+G',
    'Group, ungroup': 'G, Shift+G',
    'Open or leave a group': 'E',
  },
  Select: {
    'Next, previous node': 'Tab, Shift+Tab',
    'One more, one less': 'Shift+click',
    'A box': 'Shift+drag, Ctrl+drag',
    'All, nothing': 'Ctrl+A, Esc',
    'Move, move further': 'Arrows, Shift+arrows',
  },
  Edit: {
    'Undo, redo': 'Ctrl+Z, Ctrl+Shift+Z',
    'Copy, cut, paste': 'Ctrl+C, Ctrl+X, Ctrl+V',
    Duplicate: 'Ctrl+D, Shift+D',
    Delete: 'Delete',
  },
  View: {
    Pan: 'Drag, Middle button',
    Zoom: 'Scroll, +, -',
    'Show all, the selection': 'Home, F',
    'Tidy layout': 'L',
  },
  Layout: { 'Build, both, results': '1, 2, 3', 'Fold the palette, the form': '[, ]' },
  '3D view': {
    'Pan, turn': 'Arrows, Shift+arrows',
    'Read values': 'Enter, Arrows',
    'Pick any, node, edge, face': 'A, N, E, F',
    'Go to what to pick': 'Arrows',
    'Pick it, add it': 'Enter, Shift+Enter',
    'Start a box at a node': 'Space',
  },
  Graph: { Run: 'Ctrl+Enter', 'Save, open': 'Ctrl+S, Ctrl+O', 'This list': '?' },
}
</script>

<template>
  <ModalPanel title="Shortcuts" description="On a Mac, ⌘ stands for Ctrl." :width="720">
    <div class="topics">
      <section v-for="(rows, topic) in SHORTCUTS" :key="topic">
        <h3 class="caption">{{ topic }}</h3>
        <dl>
          <div v-for="(keys, aim) in rows" :key="aim">
            <dt>{{ aim }}</dt>
            <dd>
              <kbd v-for="key in keys.split(', ')" :key>{{ key }}</kbd>
            </dd>
          </div>
        </dl>
      </section>
    </div>
  </ModalPanel>
</template>

<style scoped>
dl div {
  display: flex;
  align-items: center;
  gap: 12px;
  min-height: 23px;
}
dd {
  margin-left: auto;
}
.topics {
  columns: 2;
  column-gap: 36px;
}
section {
  padding-top: 12px;
  break-inside: avoid;
}
kbd + kbd {
  margin-left: 4px;
}
</style>
