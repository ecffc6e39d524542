// A report: what it is about, then its tables.

#import "page.typ": *
#show: framed

#masthead

#if doc.subtitles.len() > 0 {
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
