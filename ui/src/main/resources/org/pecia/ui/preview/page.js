// The page is a column of parts. Only those near the view hold their HTML; the others are empty boxes of about their height.

const SCREENS_AHEAD = 1.5;
const SCREENS_KEPT = 6;
let parts = [];
let byId = new Map();
// Where the window wants the view to be. It is put there again after each change, until the reader scrolls.
let pin = null;
const column = element('main', '');
document.body.append(column);

const topOf = node => node.getBoundingClientRect().top + scrollY;

function indexAt(y) {
  let low = 0;
  let high = parts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (parts[middle].box.offsetTop <= y) low = middle; else high = middle - 1;
  }
  return low;
}

// Changes the page without moving what is being read.
function steadily(change) {
  const first = parts[indexAt(scrollY)];
  const offset = first && scrollY - first.box.offsetTop;
  change();
  const y = pin ? pin() : first?.box.isConnected ? first.box.offsetTop + offset : scrollY;
  if (Math.abs(y - scrollY) >= 1) scrollTo(0, y);
  request();
}

function request() {
  if (!parts.length) return;
  const here = indexAt(scrollY);
  const near = parts.slice(here, indexAt(scrollY + (1 + SCREENS_AHEAD) * innerHeight) + 1)
    .concat(parts.slice(indexAt(scrollY - SCREENS_AHEAD * innerHeight), here).reverse());
  const far = parts.filter(part => part.shown && !near.includes(part) && Math.abs(part.box.offsetTop - scrollY) > SCREENS_KEPT * innerHeight);
  far.map(part => part.box.offsetHeight).forEach((height, i) => {
    Object.assign(far[i], {shown: 0, asked: 0}).box.style.height = height + 'px';
    far[i].box.replaceChildren();
  });
  near.filter(part => part.asked !== part.version).forEach(part => {
    part.asked = part.version;
    tell('need', part.id);
  });
}

// Pairs of a source line and its place on the page, both rising.
function landmarks() {
  const found = [[0, 0]];
  const add = (line, y) => line > found.at(-1)[0] && y >= found.at(-1)[1] && found.push([line, y]);
  for (const part of parts) {
    add(part.line, part.box.offsetTop);
    if (part.shown) part.box.querySelectorAll('[data-line]').forEach(block => add(part.line + Number(block.dataset.line), topOf(block)));
  }
  if (parts.length) add(parts.at(-1).line + parts.at(-1).lines, column.offsetHeight);
  return found;
}

function between(marks, value, from) {
  const next = marks.findIndex(mark => mark[from] > value);
  if (next <= 0) return next < 0 ? marks.at(-1)[1 - from] : 0;
  const [a, b] = [marks[next - 1], marks[next]];
  return a[1 - from] + (b[1 - from] - a[1 - from]) * (value - a[from]) / (b[from] - a[from]);
}

function moveTo(place) {
  pin = place;
  steadily(() => {});
}

window.pecia = {
  words: given => { words = given; },
  theme: dark => { document.documentElement.className = dark ? 'dark' : ''; },
  clear() {
    [parts, byId, pin] = [[], new Map(), () => 0];
    column.replaceChildren();
    forgetPictures(true);
  },
  layOut: given => steadily(() => {
    parts = given.map(next => Object.assign(byId.get(next.id) ?? {box: element('section', '')}, next));
    byId.forEach(part => parts.includes(part) || part.box.remove());
    byId = new Map(parts.map(part => [part.id, part]));
    let place = column.firstChild;
    for (const part of parts) {
      if (!part.shown && !part.box.style.height) part.box.style.height = Math.round(40 + 13 * part.lines + part.size / 6) + 'px';
      if (part.box === place) place = place.nextSibling; else column.insertBefore(part.box, place);
    }
  }),
  fill: (id, version, html) => steadily(() => {
    const part = byId.get(id);
    if (!part) return;
    if (!part.shown) part.box.replaceChildren(element('div', 'text'));
    part.shown = version;
    part.box.style.height = '';
    replaceBlocks(part.box.lastChild, html);
    showPictures(part.box);
  }),
  picture: (key, data, width) => steadily(() => { pictures.set(key, {data, width}); showPictures(column); }),
  noPicture: (key, problem) => steadily(() => { pictures.set(key, {missing: true, problem}); showPictures(column); }),
  forgetPictures(all) { forgetPictures(all); showPictures(column); },
  goTo: (id, anchor) => moveTo(() => {
    const box = byId.get(id)?.box;
    const target = anchor && box && [...box.querySelectorAll('[id]')].find(node => node.id === anchor);
    return target ? topOf(target) - 24 : box ? box.offsetTop : scrollY;
  }),
  // The editor's top line is at the top, unless that would hide the line that is being typed on.
  toLine: (top, caret) => moveTo(() => {
    const marks = landmarks();
    const y = between(marks, top, 0);
    const typing = between(marks, caret + 1, 0) - innerHeight + 24;
    return caret >= top && caret - top < innerHeight / 22 ? Math.max(y, typing) : y;
  }),
};

for (const kind of ['wheel', 'mousedown', 'keydown']) addEventListener(kind, () => { pin = null; }, true);
addEventListener('resize', () => steadily(() => {}));
addEventListener('scroll', () => {
  request();
  if (!pin && parts.length) tell('line', Math.round(between(landmarks(), scrollY, 1)));
});
document.addEventListener('load', () => steadily(() => {}), true);
document.addEventListener('copy', event => {
  const text = getSelection().toString();
  // Arabic is shown in presentation forms.
  const letters = text.replace(/[\uFB50-\uFDFF\uFE70-\uFEFC]+/g, forms => forms.normalize('NFKC'));
  if (letters !== text) {
    event.clipboardData.setData('text/plain', letters);
    event.preventDefault();
  }
});
document.addEventListener('dragstart', event => event.preventDefault(), true);
for (const kind of ['click', 'auxclick']) {
  document.addEventListener(kind, event => {
    const target = event.target.closest('button, a[href]');
    if (!target) return;
    event.preventDefault();
    if (kind !== 'click' || event.button !== 0) return;
    if (target.dataset.remote) tell('remote', target.dataset.remote);
    else tell('link', target.getAttribute('href'));
  }, true);
}
