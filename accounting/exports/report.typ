// A report: what it is about, then its tables.

#import "page.typ": *
#show: framed

#masthead

#if doc.letter != none {
  let sums = doc.letter.sums.enumerate().map(((at, (label, value))) => {
    let look = if at == 0 { (size: 11pt, weight: 600, fill: blue) } else { (size: 9pt) }
    (text(..look, label), text(..look, "\u{2066}" + value + "\u{2069}"))
  })
  block(below: 14pt, grid(
    columns: (1fr, auto),
    column-gutter: 24pt,
    block(below: 8pt, text(11pt, weight: 600, isolated(doc.letter.recipient.name))) + particulars(doc.letter.recipient),
    block(fill: rgb("#e8eff7"), inset: 11pt, radius: 2pt, grid(
      columns: 2, column-gutter: 20pt, row-gutter: 10pt, align: (start, end), ..sums.flatten(),
    )),
  ))
  block(below: 14pt, text(9pt, quiet, listed(doc.subtitles.slice(-2))))
} else if doc.subtitles.len() > 0 {
  // Before the period and the currency comes whom or what it is about.
  let about = calc.max(doc.subtitles.len() - 2, 0)
  block(below: 14pt, {
    set par(spacing: 8pt)
    for (at, words) in doc.subtitles.slice(0, about).enumerate() {
      par(if at == 0 { text(11pt, weight: 600, isolated(words)) } else { text(9pt, isolated(words)) })
    }
    par(text(9pt, quiet, listed(doc.subtitles.slice(about))))
  })
}

#warnings

#for (index, parts) in doc.tables.enumerate() {
  parts.map(set-part).join(pagebreak())
  if index == 0 and doc.conclusion != "" { block(above: 1.4em, text(weight: 600, doc.conclusion)) }
}

#if doc.letter != none and doc.letter.how_to_pay.lines.len() > 0 {
  block(above: 2em, breakable: false, {
    block(below: 0.9em, text(1.1em, weight: 600, doc.letter.how_to_pay.label))
    particulars((address: doc.letter.how_to_pay.lines, details: ()))
  })
}
