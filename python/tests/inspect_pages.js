// Loads each of `pages` in a frame, at a phone's and at a laptop's width, and writes down what the browser made of it.
function inspect(frame) {
  const page = frame.contentDocument;
  const all = selector => [...page.querySelectorAll(selector)];
  const outside = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1 ||
                                    inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
  return {
    title: page.title,
    text: page.body.textContent,
    headings: all("h2").map(heading => heading.textContent),
    rows: all("tbody tr").map(row => [...row.children].map(cell => cell.textContent)),
    tags: [...new Set(all("*").map(element => element.localName))],
    attributes: [...new Set(all("*").flatMap(element => element.getAttributeNames()))],
    too_wide: page.documentElement.scrollWidth > frame.clientWidth,
    clipped: all("svg text")
        .filter(text => outside(text.getBoundingClientRect(), text.closest("svg").getBoundingClientRect()))
        .map(text => text.textContent),
    bars: all(".track").map(track => Object.fromEntries([...track.children].map(
        bar => [bar.className, bar.getBoundingClientRect().width]))),
    drawn: Object.fromEntries(all(".map .curve").map(line => [line.classList[1], line.getTotalLength()])),
  };
}

const seen = {};
for (const [name, markup] of Object.entries(pages)) {
  seen[name] = [380, 1100].map(width => {
    const frame = document.body.appendChild(document.createElement("iframe"));
    frame.style.width = width + "px";
    frame.contentDocument.write(markup);
    frame.contentDocument.close();
    return inspect(frame);
  });
}
document.body.textContent = JSON.stringify({seen, ran: window.ran ?? false});
