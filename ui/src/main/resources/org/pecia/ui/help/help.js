// Shows one page of the manual at a time. It tells the window of links, of how far it is scrolled, and of what it finds.
const main = document.body.appendChild(document.createElement('main'));
let sought = '';
let hits = [];
let hit = 0;

for (const kind of ['click', 'auxclick']) {
  document.addEventListener(kind, event => {
    const link = event.target.closest('a');
    if (!link) return;
    event.preventDefault();
    if (kind === 'click' && link.dataset.address) {
      alert('scrolled ' + Math.round(scrollY));
      alert('link ' + link.dataset.address);
    }
  });
}
document.addEventListener('dragstart', event => event.preventDefault());
addEventListener('scroll', () => alert('scrolled ' + Math.round(scrollY)));

function mark(words) {
  main.querySelectorAll('mark.hit').forEach(old => old.replaceWith(...old.childNodes));
  main.normalize();
  sought = words;
  hits = [];
  hit = 0;
  if (!words.trim()) return;
  const pattern = new RegExp(words.replace(/[^\w\s]/g, sign => '\\u' + sign.charCodeAt(0).toString(16).padStart(4, '0')).replace(/\s+/g, '\\s+'), 'gi');
  const texts = [];
  for (const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT); walker.nextNode(); ) texts.push(walker.currentNode);
  for (const text of texts) {
    const found = [...text.data.matchAll(pattern)].reverse().map(match => {
      const range = new Range();
      range.setStart(text, match.index);
      range.setEnd(text, match.index + match[0].length);
      const marked = document.createElement('mark');
      marked.className = 'hit';
      range.surroundContents(marked);
      return marked;
    });
    hits.push(...found.reverse());
  }
}

window.pecia = {
  show(html, anchor, scrolled) {
    main.innerHTML = html;
    mark('');
    const target = anchor && document.getElementById(anchor);
    const place = () => target ? target.scrollIntoView() : scrollTo(0, scrolled);
    place();
    // A picture takes its room only once it is decoded.
    main.querySelectorAll('img').forEach(image => image.addEventListener('load', place));
  },

  dark(on) {
    document.documentElement.classList.toggle('dark', on);
  },

  find(words, step) {
    hits[hit]?.classList.remove('current');
    if (words !== sought) mark(words);
    else if (hits.length) hit = (hit + step + hits.length) % hits.length;
    hits[hit]?.classList.add('current');
    hits[hit]?.scrollIntoView({block: 'center'});
    alert(`found ${hit + 1} ${hits.length}`);
  },
};
