// Puts new HTML into a part. Blocks that have not changed stay, with their images, selection and open details.

const signatures = new WeakMap();

function replaceBlocks(holder, html) {
  const template = document.createElement('template');
  template.innerHTML = html;
  const fresh = [...template.content.childNodes];
  const old = [...holder.childNodes];
  fresh.forEach(node => signatures.set(node, (node.outerHTML ?? node.data).replace(/ data-line="\d+"/g, '')));
  const same = (a, b) => signatures.get(a) === signatures.get(b);
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shorter && same(old[head], fresh[head])) head++;
  let tail = 0;
  while (head + tail < shorter && same(old[old.length - 1 - tail], fresh[fresh.length - 1 - tail])) tail++;
  const lined = node => node.querySelectorAll ? [node, ...node.querySelectorAll('[data-line]')] : [];
  const keep = (kept, twin) => {
    const lines = lined(twin);
    lined(kept).forEach((block, i) => lines[i]?.dataset.line && (block.dataset.line = lines[i].dataset.line));
  };
  for (let i = 0; i < head; i++) keep(old[i], fresh[i]);
  for (let i = 1; i <= tail; i++) keep(old[old.length - i], fresh[fresh.length - i]);
  old.slice(head, old.length - tail).forEach(node => node.remove());
  fresh.slice(head, fresh.length - tail).forEach(node => holder.insertBefore(node, old[old.length - tail] ?? null));
}

function element(tag, className, text = '') {
  return Object.assign(document.createElement(tag), {className, textContent: text});
}

function tell(kind, value) {
  alert(kind + ' ' + value);
}
