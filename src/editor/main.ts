import '@fontsource-variable/inter/wght.css'
import { createPinia } from 'pinia'
import { createApp, watchEffect } from 'vue'
import EquipathEditor from './EquipathEditor.vue'
import { useDraft } from './stores/draft'
import { useTheme } from './stores/theme'
import './styles/tokens.css'
import './styles/base.css'

createApp(EquipathEditor).use(createPinia()).mount('#app')
watchEffect(() => (document.title = `${useDraft().graph.title ?? 'Untitled graph'} – Equipath`))
watchEffect(() => (document.documentElement.style.colorScheme = useTheme().dark ? 'dark' : 'light'))
