<script setup lang="ts">
import { BookOpen, ChevronDown } from '@lucide/vue'
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { examples } from '../model/examples'
import { useFiles } from '../stores/files'

const files = useFiles()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger class="button"
      ><BookOpen :size="15" /> Examples <ChevronDown :size="13"
    /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="examples-menu floating" align="start" :side-offset="6" :collision-padding="10">
        <DropdownMenuItem
          v-for="example in examples"
          :key="example.fileName"
          class="example"
          @select="files.openExample(example)"
        >
          <strong>{{ example.graph.title ?? example.fileName }}</strong>
          <p class="hint">{{ example.graph.description }}</p>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<!-- Not scoped: the menu is mounted outside this component. -->
<style>
.examples-menu {
  width: 400px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 5px;
  overflow-y: auto;
}
.examples-menu .example {
  padding: 7px 10px;
  border-radius: 6px;
  outline: none;
  cursor: pointer;
}
.examples-menu .example[data-highlighted] {
  background: var(--hover);
}
.examples-menu .hint {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
