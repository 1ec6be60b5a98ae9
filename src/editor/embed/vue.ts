import { createPinia, piniaSymbol } from 'pinia'
import { defineComponent, h, provide, shallowRef, type DefineComponent, type PropType, type VNode } from 'vue'
import Editor from '../EquipathEditor.vue'
import { addNodeModules } from '../model/library'
import '../styles/tokens.css'
import '../styles/base.css'

export interface EditorProps {
  /** A graph file to open, as text or parsed. Without it the editor opens the user's last graph. */
  graph?: string | object
  /** The addresses of modules of nodes. They are read once, when the editor is mounted. */
  modules?: string[]
}

/** The editor's own stores. They are never installed in the host's app, and outlast the component. */
const pinia = createPinia()

/** The whole editor, which fills its parent. A page can hold one. */
export const EquipathEditor = defineComponent({
  props: {
    graph: { type: [String, Object], default: undefined },
    modules: { type: Array as PropType<string[]>, default: undefined },
  },
  setup(props) {
    provide(piniaSymbol, pinia)
    const content = shallowRef<() => VNode>()
    addNodeModules((props.modules ?? []).map((url) => new URL(url, document.baseURI).href)).then(
      () => (content.value = () => h(Editor, { initial: props.graph, embedded: true })),
      (error: Error) => (content.value = () => h('p', { role: 'alert' }, error.message)),
    )
    return () => h('div', { class: 'equipath', style: { height: '100%' } }, [content.value?.()])
  },
}) as DefineComponent<EditorProps>
