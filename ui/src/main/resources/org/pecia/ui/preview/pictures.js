// Images arrive from the window as data. Until then, and for one on the web until it is asked for, a label stands in.

const pictures = new Map();
let words = {};

function showPictures(root) {
  root.querySelectorAll('img[data-picture]:not([src])').forEach(image => {
    const {picture: key, host} = image.dataset;
    const known = pictures.get(key);
    if (image.previousSibling?.className === 'stand-in') image.previousSibling.remove();
    if (known?.data) {
      if (!image.hasAttribute('width') && !image.hasAttribute('height')) image.width = known.width;
      image.src = known.data;
      return;
    }
    if (!known && !host) {
      pictures.set(key, {});
      tell('picture', key);
    }
    const note = known?.problem || (host ? words.load + ' ' + host : known?.missing ? words.missing : '…');
    const label = element(host ? 'button' : 'span', 'stand-in', image.alt ? image.alt + ' · ' + note : note);
    label.title = key;
    if (host) label.dataset.remote = key;
    image.before(label);
  });
}

// A stored image may be replaced or arrive later. One from the web stays, so that it is asked for once.
function forgetPictures(all) {
  for (const [key, known] of pictures) {
    if (!known.data || (all && !/^(https?:)?\/\//i.test(key))) pictures.delete(key);
  }
}
