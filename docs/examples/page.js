import 'equipath/style.css'
import { EquipathEditor } from 'equipath/vue'
import { createApp, h } from 'vue'

createApp(() => h(EquipathEditor, { modules: ['./aitken.js'] })).mount('#app')
