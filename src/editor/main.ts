import '@fontsource-variable/inter/wght.css'
import { createPinia } from 'pinia'
import { createApp, watchEffect } from 'vue'
import EquipathEditor from './EquipathEditor.vue'
import { MANUAL } from './shell/manual'
import { useDraft } from './stores/draft'
import { useTheme } from './stores/theme'
import './styles/tokens.css'
import './styles/base.css'

const app = createApp(EquipathEditor).use(createPinia())
// The manual is built beside the page. The development server does not have it.
if (import.meta.env.PROD) app.provide(MANUAL, 'docs/')
app.mount('#app')
watchEffect(() => (document.title = `${useDraft().graph.title ?? 'Untitled graph'} – Equipath`))
watchEffect(() => (document.documentElement.style.colorScheme = useTheme().dark ? 'dark' : 'light'))
