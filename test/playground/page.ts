import { chromium } from 'playwright-core'
import { createServer } from 'vite'
import { findChromium } from '../package/browser.mjs'

export const openPlayground = async () => {
  const browser = await chromium.launch({ executablePath: findChromium() })
  const server = await createServer({
    configFile: 'playground/vite.config.ts',
    logLevel: 'warn',
    server: { port: 0, watch: null },
  })
  await server.listen()
  const [url] = server.resolvedUrls.local
  const page = await browser.newPage({ viewport: { width: 1360, height: 820 } })
  page.setDefaultTimeout(120_000)

  const requests: string[] = []
  const complaints: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  page.on('pageerror', (error) => complaints.push(String(error)))
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))

  const settled = () => page.waitForFunction(() => document.getElementById('results').ariaBusy === 'false')

  /** Waits for the results, and gives what the page shows. */
  const shown = async () => {
    await settled()
    return page.evaluate(`(() => {
      const all = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent)
      const pane = (id) => all('#' + id + ' :is(.cm-line, .reason)').join('\\n')
      const fault = (item) => {
        const [subject, message] = item.querySelector('.words').childNodes
        const position = item.querySelector('.position')?.textContent ?? ''
        return (position + ' ' + subject.textContent + ': ' + message.textContent).trim()
      }
      return {
        ...Object.fromEntries(['code', 'document', 'value', 'encoded', 'schema'].map((id) => [id, pane(id)])),
        status: all('#status')[0],
        faults: [...document.querySelectorAll('.fault')].map(fault),
        marked: all('.cm-lintRange-error'),
      }
    })()`)
  }

  const replace = async (pane: 'code' | 'document', text: string) => {
    await page.focus(`#${pane} .cm-content`)
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.press('Delete')
    await page.keyboard.insertText(text)
  }

  const choose = async (title: string) => {
    await page.selectOption('#preset', title)
    return shown()
  }

  const screenshot = (name: string) => page.screenshot({ path: `.cache/screenshots/${name}.png`, fullPage: true })

  const close = async () => {
    await browser.close()
    await server.close()
  }

  await page.goto(url)
  const { address } = server.httpServer.address() as { address: string }
  return { page, url, address, requests, complaints, shown, replace, choose, screenshot, close }
}
