import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { minimalSetup } from 'codemirror'
import type { Output } from '../messages.js'
import { element } from './dom.js'
import { LANGUAGES, type Language } from './languages.js'

export type Viewer = (output: Output, language: Language) => void

/** A pane that shows text to read and copy, or the reason why there is none. */
export const createViewer = (parent: HTMLElement, label: string): Viewer => {
  const view = new EditorView()
  const common = [
    minimalSetup,
    EditorView.lineWrapping,
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ 'aria-label': label, inputmode: 'none' }),
  ]
  return (output, language) => {
    if ('reason' in output) {
      parent.replaceChildren(element('p', 'reason', output.reason))
      return
    }
    const isShown = parent.contains(view.dom)
    // This keeps the reader's place in a long schema while the document is being typed.
    if (isShown && view.state.doc.toString() === output.text) return
    if (!isShown) parent.replaceChildren(view.dom)
    view.setState(EditorState.create({ doc: output.text, extensions: [common, LANGUAGES[language]] }))
  }
}
