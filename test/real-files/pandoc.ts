// The JSON of pandoc-types 1.22, which `pandoc --to json` writes.
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson, encodeJson } from 'polycodec/json'

const strict = { unknownKeys: 'reject' } as const

/** A constructor's arguments are under `c`, which one that has none does not write. */
const adjacent = { layout: { content: 'c' } } as const
const constants = (...names: string[]) =>
  C.taggedUnion('t', Object.fromEntries(names.map((name) => [name, C.unit])), adjacent)
const of = <const Cs extends readonly [C.Any, ...C.Any[]]>(...items: Cs) => C.boxed(C.tuple(items))

export interface Element {
  t: string
}

const Inline: C.Codec<Element, unknown> = C.lazy('Inline', () => inline as C.Codec<Element, unknown>)
const Block: C.Codec<Element, unknown> = C.lazy('Block', () => block as C.Codec<Element, unknown>)
const Meta: C.Codec<Element, unknown> = C.lazy('Meta', () => meta as C.Codec<Element, unknown>)
const Inlines = C.array(Inline)
const Blocks = C.array(Block)

const Attributes = C.tuple([t.string, C.array(t.string), C.array(C.tuple([t.string, t.string]))])
const Target = C.tuple([t.string, t.string])
const Citation = C.struct(
  {
    citationId: t.string,
    citationPrefix: Inlines,
    citationSuffix: Inlines,
    citationMode: constants('AuthorInText', 'SuppressAuthor', 'NormalCitation'),
    citationNoteNum: t.Int,
    citationHash: t.Int,
  },
  strict,
)

const styled = C.boxed(Inlines)
const inline = C.taggedUnion(
  't',
  {
    Str: C.boxed(t.string),
    Emph: styled,
    Underline: styled,
    Strong: styled,
    Strikeout: styled,
    Superscript: styled,
    Subscript: styled,
    SmallCaps: styled,
    Quoted: of(constants('SingleQuote', 'DoubleQuote'), Inlines),
    Cite: of(C.array(Citation), Inlines),
    Code: of(Attributes, t.string),
    Space: C.unit,
    SoftBreak: C.unit,
    LineBreak: C.unit,
    Math: of(constants('DisplayMath', 'InlineMath'), t.string),
    RawInline: of(t.string, t.string),
    Link: of(Attributes, Inlines, Target),
    Image: of(Attributes, Inlines, Target),
    Note: C.boxed(Blocks),
    Span: of(Attributes, Inlines),
  },
  adjacent,
)

const Numbering = C.tuple([
  t.Int,
  constants('DefaultStyle', 'Example', 'Decimal', 'LowerRoman', 'UpperRoman', 'LowerAlpha', 'UpperAlpha'),
  constants('DefaultDelim', 'Period', 'OneParen', 'TwoParens'),
])
const Alignment = constants('AlignLeft', 'AlignRight', 'AlignCenter', 'AlignDefault')
const Width = C.taggedUnion('t', { ColWidth: C.boxed(t.number), ColWidthDefault: C.unit }, adjacent)
const Rows = C.array(C.tuple([Attributes, C.array(C.tuple([Attributes, Alignment, t.Int, t.Int, Blocks]))]))
const HeadOrFoot = C.tuple([Attributes, Rows])
const Bodies = C.array(C.tuple([Attributes, t.Int, Rows, Rows]))
const Caption = C.tuple([C.nullable(Inlines), Blocks])

const block = C.taggedUnion(
  't',
  {
    Plain: styled,
    Para: styled,
    LineBlock: C.boxed(C.array(Inlines)),
    CodeBlock: of(Attributes, t.string),
    RawBlock: of(t.string, t.string),
    BlockQuote: C.boxed(Blocks),
    OrderedList: of(Numbering, C.array(Blocks)),
    BulletList: C.boxed(C.array(Blocks)),
    DefinitionList: C.boxed(C.array(C.tuple([Inlines, C.array(Blocks)]))),
    Header: of(t.Int, Attributes, Inlines),
    HorizontalRule: C.unit,
    Table: of(Attributes, Caption, C.array(C.tuple([Alignment, Width])), HeadOrFoot, Bodies, HeadOrFoot),
    Div: of(Attributes, Blocks),
    Null: C.unit,
  },
  adjacent,
)

const meta = C.taggedUnion(
  't',
  {
    MetaMap: C.boxed(C.record(t.string, Meta)),
    MetaList: C.boxed(C.array(Meta)),
    MetaBool: C.boxed(t.boolean),
    MetaString: C.boxed(t.string),
    MetaInlines: styled,
    MetaBlocks: C.boxed(Blocks),
  },
  adjacent,
)

export const Document = C.struct(
  { version: C.field(C.array(t.Int), { key: 'pandoc-api-version' }), meta: C.record(t.string, Meta), blocks: Blocks },
  strict,
)

/** Decodes a text and encodes it again. */
export const rewrite = (json: string): string => {
  const decoded = decodeJson(Document)(json)
  if (decoded._tag === 'Left') throw new C.DecodeFailure(decoded.left)
  return encodeJson(Document)(decoded.right)
}
