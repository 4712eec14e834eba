import { recipes } from 'virtual:cookbook'
import type { Format, Job } from '../messages.js'
import type { Preset } from '../presets/preset.js'
import { FIRST, TOUR } from '../presets/tour.js'
import { createControls } from './controls.js'
import { byId } from './dom.js'
import { type Draft, loadChoice, loadDraft, orphans, saveChoice, saveDraft, untouched } from './drafts.js'
import { createEditor } from './editor.js'
import { createResults } from './results.js'
import { createRunner } from './runner.js'

const TYPING_PAUSE_MS = 250

const offered = [...TOUR, ...recipes]
const presets = [...offered, ...orphans(offered)]

let preset = presets.find(({ title }) => title === loadChoice()) ?? FIRST
let draft = loadDraft(preset)
let pause: ReturnType<typeof setTimeout> | undefined

const run = createRunner()
const codeEditor = createEditor(byId('code', HTMLElement), 'Codec', (code) => edit({ ...draft, code }))
const documentEditor = createEditor(byId('document', HTMLElement), 'Document', (text) => edit(withDocument(text)))
const results = createResults(codeEditor, documentEditor)
const updateControls = createControls(presets, { choosePreset, chooseFormat, reset: () => open(untouched(preset)) })

function withDocument(text: string): Draft {
  return { ...draft, documents: { ...draft.documents, [draft.format]: text } }
}

function jobFor({ code, format, documents }: Draft): Job {
  return { code, document: documents[format] ?? '', readAs: format, writeAs: format }
}

/** Saves before anything runs, so that no code can cost its own text. */
function keep(next: Draft): void {
  draft = next
  clearTimeout(pause)
  byId('unsaved', HTMLElement).hidden = saveDraft(preset, draft)
  updateControls(preset, draft)
  results.wait()
}

async function refresh(): Promise<void> {
  const asked = draft
  const outcome = await run(jobFor(asked))
  if (outcome && draft === asked) results.show(outcome, asked.format)
}

function edit(next: Draft): void {
  keep(next)
  pause = setTimeout(refresh, TYPING_PAUSE_MS)
}

function openDocument(next: Draft): void {
  keep(next)
  documentEditor.open(draft.documents[draft.format] ?? '', draft.format)
}

function open(next: Draft): void {
  openDocument(next)
  codeEditor.open(draft.code, 'typescript')
  void refresh()
}

function choosePreset(chosen: Preset): void {
  preset = chosen
  saveChoice(preset)
  open(loadDraft(preset))
}

/** Each format has a document of its own. An empty one starts as the value of the one before, if that has any. */
async function chooseFormat(format: Format): Promise<void> {
  const translation = { ...jobFor(draft), writeAs: format }
  openDocument({ ...draft, format })
  if (!draft.documents[format]) {
    const asked = draft
    const outcome = await run(translation)
    if (draft !== asked) return
    if (outcome?.kind === 'decoded' && 'text' in outcome.encoded) openDocument(withDocument(outcome.encoded.text))
  }
  await refresh()
}

open(draft)
