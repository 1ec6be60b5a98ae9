// The editor's font, from a package that ships its licence.
import '@fontsource-variable/inter/wght.css'
import './manual.css'

export { default } from 'vitepress/theme-without-fonts'
