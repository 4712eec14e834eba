export * as required from 'polycodec'
