// What every PDF shares: the page, its heading and tables. pdf_file.py gives the content, and pdf_layout.py the widths.

#let doc = json(bytes(sys.inputs.content))
#let (ink, quiet, rule, blue) = ("#1b2430", "#566170", "#d5dae1", "#1f4e79").map(rgb)

// A text runs in its own direction, whatever the page's is. One without letters runs left to right.
#let isolated(words) = if words != "" { "\u{2068}" + words + "\u{2069}" }
#let listed(texts) = texts.map(isolated).join("  ·  ")

#let framed(body) = {
  set document(title: doc.title, author: doc.company)
  set text(font: "IBM Plex Sans Arabic", size: doc.size * 1pt, fill: ink, lang: doc.language, overhang: false)
  set par(leading: 0.7em)
  set page(
    paper: "a4",
    flipped: doc.landscape,
    margin: (x: 32pt, top: 50pt, bottom: 46pt),
    header: context if here().page() > 1 {
      set text(7.5pt, quiet)
      let short(words) = if words.clusters().len() > 60 { words.clusters().slice(0, 60).join() + "…" } else { words }
      listed((doc.company, doc.title, ..doc.subtitles).map(short))
    },
    footer: context {
      set text(7.5pt, quiet)
      let number = doc.page.replace("{number}", str(here().page())).replace("{count}", str(counter(page).final().first()))
      grid(columns: (1fr, auto), doc.made, number)
    },
  )
  body
}

// Units line up on the right in Arabic too.
#let side(column) = if column.kind in ("amount", "number") { right } else { start }

#let headings(part) = {
  let under = (bottom: 0.7pt + blue) + if part.groups.len() == 0 { (top: none) }
  let cell(words, ..options) = table.cell(fill: rgb("#e8eff7"), ..options, text(blue, weight: 600, isolated(words)))
  table.header(
    table.cell(rowspan: if part.groups.len() > 0 { 2 } else { 1 }, inset: 0pt, none),
    ..part.groups.map(((name, span)) => cell(
      name,
      colspan: span,
      align: center + bottom,
      stroke: if name == "" { (y: none) } else { (top: none, x: 1.5pt + white, bottom: 0.8pt + white) },
    )),
    ..part.columns.map(column => cell(column.heading, align: side(column) + bottom, stroke: under)),
  )
}

#let looks = (
  "": (:),
  heading: (fill: rgb("#f3f5f8")),
  group: (:),
  subtotal: (stroke: (top: 0.5pt + quiet)),
  total: (stroke: (top: 0.9pt + ink)),
)

#let cells(row, indented, columns) = {
  for (at, words) in row.cells.enumerate() {
    if at > indented and at < indented + row.span { continue }
    let body = if row.style == "" { isolated(words) } else { text(weight: 600, isolated(words)) }
    // The bracket of a negative amount hangs into the cell's padding, so that the digits line up.
    if side(columns.at(at)) == right and words.ends-with(")") { body = pad(right: -0.34em, body) }
    if at == indented and row.depth > 0 { body = grid(columns: (row.depth * 1em, 1fr), none, body) }
    (table.cell(colspan: if at == indented { row.span } else { 1 }, ..looks.at(row.style), body),)
  }
}

// A first column without width holds a bundle of rows together on one page.
#let bundled(bundle, part) = (
  table.cell(rowspan: bundle.rows.len(), breakable: bundle.breakable, inset: 0pt, none),
  bundle.rows.map(row => cells(row, part.indented, part.columns)),
)

#let set-part(part) = {
  if part.caption != "" { block(sticky: true, above: 2em, below: 0.9em, text(1.1em, weight: 600, part.caption)) }
  table(
    columns: (0pt, ..part.columns.map(column => column.width * 1em)),
    align: (start, ..part.columns.map(side)),
    inset: (x: 0.5em, y: 0.6em),
    stroke: (x: none, y: 0.3pt + rule),
    headings(part),
    ..part.bundles.map(bundle => bundled(bundle, part)).flatten(),
  )
}

// Numbers such as a phone's run left to right in Arabic too, or their groups would swap places.
#let particulars(who) = {
  set par(spacing: 6pt)
  set text(8.5pt)
  for words in who.address { par(isolated(words)) }
  for (label, value) in who.details { par(text(quiet, label + ": ") + isolated(value)) }
}

#let sender() = {
  let (head, name) = (doc.letterhead, text(13pt, weight: 600, isolated(doc.company)))
  if head == none { return name }
  let words = if head.address.len() + head.details.len() == 0 { name } else {
    block(below: 8pt, name) + particulars(head)
  }
  if head.logo == none { return words }
  let logo = context {
    let tall = image(bytes(head.logo), height: 52pt)
    if measure(tall).width > 120pt { image(bytes(head.logo), width: 120pt) } else { tall }
  }
  grid(columns: (auto, 1fr), column-gutter: 14pt, align: top, logo, words)
}

#let masthead = block(width: 100%, stroke: (bottom: 1.2pt + blue), inset: (bottom: 10pt), below: 12pt, grid(
  columns: (1fr, auto),
  column-gutter: 24pt,
  align: bottom,
  sender(),
  text(17pt, blue, weight: 600, doc.title),
))

#let warnings = for words in doc.warnings {
  block(width: 100%, fill: rgb("#fdf1d6"), inset: 7pt, radius: 2pt, spacing: 8pt, text(8.5pt, rgb("#7a4b00"), words))
}
