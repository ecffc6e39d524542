// A receipt, payment or journal voucher. voucher_file.py adds its content to that of page.typ.

#import "page.typ": *
#show: framed
#set document(title: doc.title + " " + doc.subtitles.first())

// The stamp lies over every page, so that no page of a void voucher can pass for a valid one.
#set page(foreground: if doc.stamp != "" {
  rotate(-30deg, text(88pt, rgb(170, 30, 30, 11%), weight: 600, upper(doc.stamp)))
})

#let caption(words) = text(8pt, quiet, words)
#let writing-line = line(length: 100%, stroke: (paint: quiet, thickness: 0.5pt, dash: "dotted"))

#masthead
#warnings

#block(below: 14pt, grid(
  // Only the reference can be long, and it comes last.
  columns: (..(auto,) * (doc.heading.len() - 1), 1fr),
  column-gutter: 32pt,
  row-gutter: 7pt,
  ..doc.heading.map(fact => caption(fact.label)),
  ..doc.heading.map(fact => text(10.5pt, weight: 600, listed(fact.texts))),
))

#for sum in doc.sums {
  let words = (en: sum.english, ar: sum.arabic)
  let languages = if doc.language == "ar" { ("ar", "en") } else { ("en", "ar") }
  block(width: 100%, fill: rgb("#e8eff7"), inset: 11pt, radius: 2pt, spacing: 6pt, breakable: false, grid(
    columns: (auto, 1fr),
    column-gutter: 20pt,
    row-gutter: 10pt,
    grid.cell(rowspan: 2, align: horizon, text(15pt, blue, weight: 600, "\u{2066}" + sum.figures + "\u{2069}")),
    ..languages.map(language => grid.cell(align: if language == "ar" { right } else { left }, {
      set text(10pt, lang: language)
      par(words.at(language))
    })),
  ))
}

#block(above: 16pt, below: 22pt, grid(
  columns: (auto, 1fr),
  column-gutter: 20pt,
  row-gutter: 13pt,
  ..for fact in doc.facts {
    let value = if fact.texts.len() > 0 { listed(fact.texts) } else { pad(top: 9pt, writing-line) }
    (text(10pt, quiet, fact.label), text(10pt, value))
  },
))

#for parts in doc.tables { parts.map(set-part).join(pagebreak()) }

#block(above: 28pt, breakable: false, grid(
  columns: (1fr,) * doc.signatures.len(),
  column-gutter: 16pt,
  row-gutter: 7pt,
  ..doc.signatures.map(each => text(9pt, weight: 600, each.label)),
  ..doc.signatures.map(each => text(8pt, isolated(each.name))),
  ..doc.signatures.map(each => caption(isolated(each.date))),
  ..doc.signatures.map(each => pad(top: 30pt, writing-line)),
))
