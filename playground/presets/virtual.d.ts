declare module 'virtual:cookbook' {
  export const recipes: ReadonlyArray<import('./preset.js').Preset>
}
