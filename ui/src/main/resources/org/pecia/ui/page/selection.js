// Reads the reader's selection off the page.

// The page shows Arabic in presentation forms.
const asLetters = text => text.replace(/[\uFB50-\uFDFF\uFE70-\uFEFC]+/g, forms => forms.normalize('NFKC'));

// The text of an element before, in and after a range, or null if the range has no words there.
function textAround(range, holder) {
  const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
  let [text, start, end, lastBlock] = ['', -1, -1, null];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    // These show something else than the source has.
    if (node.parentElement.closest('.stand-in, .task, .citation, .number')) continue;
    const block = node.parentElement.closest('p, li, td, th, dt, dd, pre, div, summary, h1, h2, h3, h4, h5, h6');
    if (block !== lastBlock || node.previousSibling?.nodeName === 'BR') text += '\n';
    lastBlock = block;
    const from = node === range.startContainer ? range.startOffset : range.comparePoint(node, 0) < 0 ? node.length : 0;
    const to = node === range.endContainer ? range.endOffset : range.comparePoint(node, node.length) > 0 ? 0 : node.length;
    if (from < to) [start, end] = [start < 0 ? text.length + from : start, text.length + to];
    text += node.data;
  }
  return text.slice(start, end).trim() ? [text.slice(0, start), text.slice(start, end), text.slice(end)].map(asLetters) : null;
}

// The id of the first part with selected words, and its text before, in and after them. Empty if nothing is selected.
function selectedIn(parts) {
  const selection = getSelection();
  if (selection.isCollapsed) return [];
  const range = selection.getRangeAt(0);
  for (const part of parts.filter(part => part.shown && range.intersectsNode(part.box))) {
    const texts = textAround(range, part.box.lastChild);
    if (texts) return [part.id, ...texts];
  }
  return [];
}
