import type { Fault, Format, Outcome, Output } from '../messages.js'
import { byId, element } from './dom.js'
import type { Editor } from './editor.js'
import { createViewer } from './viewer.js'

const NO_VALUE: Output = { reason: 'Shown once the document decodes.' }
const NO_CODEC: Output = { reason: 'Shown once the code gives a codec.' }

const itemFor = (fault: Fault, editor: Editor): HTMLElement => {
  const { subject, message, code, line, column } = fault
  const words = element('span', 'words', element('b', 'subject', subject), message)
  if (code !== undefined) words.append(' ', element('span', 'code', code))
  if (line === undefined) return element('li', '', element('div', 'fault', words))
  const position = element('span', 'position', column === undefined ? `line ${line}` : `${line}:${column}`)
  const button = element('button', 'fault', position, ' ', words)
  button.addEventListener('click', () => editor.jumpTo(fault))
  return element('li', '', button)
}

const countOf = (faults: ReadonlyArray<Fault>): string => {
  const count = faults.filter(({ code }) => code !== 'too_many_errors').length
  const words = count === 1 ? '1 error' : `${count} errors`
  return count < faults.length ? `Over ${words}` : words
}

const summaryOf = (outcome: Outcome): string => {
  switch (outcome.kind) {
    case 'decoded':
      return 'Decoded'
    case 'bad document':
      return countOf(outcome.faults)
    case 'bad code':
      return 'Error in the codec'
    case 'stopped':
      return 'Stopped'
  }
}

export interface Results {
  /** Says that what is shown is out of date. */
  readonly wait: () => void
  readonly show: (outcome: Outcome, format: Format) => void
}

/** The three lower panes, the status, and the marks in the two editors. */
export const createResults = (codeEditor: Editor, documentEditor: Editor): Results => {
  const all = byId('results', HTMLElement)
  const status = byId('status', HTMLElement)
  const heading = byId('value-heading', HTMLElement)
  const valuePane = byId('value', HTMLElement)
  const showValue = createViewer(valuePane, 'Value')
  const showEncoded = createViewer(byId('encoded', HTMLElement), 'Encoded')
  const showSchema = createViewer(byId('schema', HTMLElement), 'JSON Schema')

  const showFaults = (faults: ReadonlyArray<Fault>, editor: Editor): void => {
    editor.mark(faults)
    valuePane.replaceChildren(element('ol', 'faults', ...faults.map((fault) => itemFor(fault, editor))))
  }

  const show = (outcome: Outcome, format: Format): void => {
    all.ariaBusy = 'false'
    status.textContent = summaryOf(outcome)
    status.className = outcome.kind === 'decoded' ? 'good' : 'bad'
    heading.textContent = outcome.kind === 'decoded' ? 'Value' : 'Errors'
    codeEditor.mark([])
    documentEditor.mark([])
    if (outcome.kind === 'decoded') showValue(outcome.value, 'value')
    else if (outcome.kind === 'bad document') showFaults(outcome.faults, documentEditor)
    else showFaults([outcome.fault], codeEditor)
    showEncoded('encoded' in outcome ? outcome.encoded : NO_VALUE, format)
    showSchema('schema' in outcome ? outcome.schema : NO_CODEC, 'json')
  }

  const wait = (): void => {
    all.ariaBusy = 'true'
  }

  return { wait, show }
}
