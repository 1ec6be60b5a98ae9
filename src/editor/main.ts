import '@fontsource-variable/inter/wght.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import EquipathEditor from './EquipathEditor.vue'
import './styles/tokens.css'
import './styles/base.css'

createApp(EquipathEditor).use(createPinia()).mount('#app')
