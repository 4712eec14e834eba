export {
  date,
  duration,
  instant,
  plainDate,
  plainDateTime,
  plainTime,
  type TimeOptions,
  zonedDateTime,
} from './codecs.js'
