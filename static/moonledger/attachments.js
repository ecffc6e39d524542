// Lists the files that are chosen for a form, with a picture of each image, and opens the previews of PDFs.

const THUMBNAIL_PIXELS = 480;

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

// The image is drawn as pixels, so nothing in the file can run, and it needs no address that the CSP would refuse.
async function drawPicture(file, card) {
  const image = await createImageBitmap(file, { resizeHeight: THUMBNAIL_PIXELS, resizeQuality: "high" }).catch(() => null);
  if (!image) return;
  const canvas = element("canvas", { width: image.width, height: image.height, role: "img", ariaLabel: file.name });
  canvas.getContext("2d").drawImage(image, 0, 0);
  card.prepend(canvas);
}

function setUp(box) {
  const input = box.querySelector("[type=file]");
  const { mostBytes, mostBytesInAll, mostFiles, tooMany, wrongSize, remove } = box.dataset;
  const cards = new Map();

  function store() {
    const transfer = new DataTransfer();
    for (const file of cards.keys()) transfer.items.add(file);
    input.files = transfer.files;
  }

  // A request past the limits is refused whole, which would lose the rest of the form.
  function problemWith(file) {
    if (!file.size || file.size > mostBytes) return wrongSize;
    const held = [...box.querySelectorAll(".held :checked")].map((each) => Number(each.dataset.size));
    const sizes = [...held, ...[...cards.keys(), file].map((each) => each.size)];
    return sizes.length > mostFiles || sizes.reduce((sum, size) => sum + size) > mostBytesInAll ? tooMany : "";
  }

  function add(file) {
    const card = element("div");
    const button = element("button", { type: "button", className: "btn", textContent: remove, ariaLabel: `${remove}: ${file.name}` });
    button.addEventListener("click", () => {
      cards.delete(file);
      card.remove();
      store();
      input.focus();
    });
    card.append(element("bdi", { textContent: file.name }), button);
    box.querySelector(".chosen").append(card);
    cards.set(file, card);
    if (file.type.startsWith("image/")) drawPicture(file, card);
  }

  function forgetEarlierChoice() {
    cards.clear();
    box.querySelector(".chosen").replaceChildren();
    for (const held of box.querySelectorAll(".held input")) held.checked = false;
  }

  // Where several files are allowed, a second choice adds to the first, which the browser would replace.
  function takeChoice() {
    if (!input.multiple && input.files.length) forgetEarlierChoice();
    const problems = box.querySelector(".problems");
    problems.replaceChildren();
    for (const file of input.files) {
      const isKnown = [...cards.keys()].some((known) => ["name", "size", "lastModified"].every((key) => known[key] === file[key]));
      const problem = !isKnown && problemWith(file);
      if (problem) problems.append(element("div", { textContent: `\u2068${file.name}\u2069: ${problem}` }));
      else if (!isKnown) add(file);
    }
    store();
  }

  input.addEventListener("change", takeChoice);
  // The server takes more text in a plain form than in one with files, which an entry of many lines needs.
  input.form.addEventListener("submit", () => {
    input.form.enctype = input.files.length ? "multipart/form-data" : "application/x-www-form-urlencoded";
  });
  // Files may have been chosen before this script loaded.
  takeChoice();
}

document.querySelectorAll(".files").forEach(setUp);

// A PDF is fetched only on request, since a browser without a viewer would download it.
for (const details of document.querySelectorAll("details[data-pdf]")) {
  const { pdf: src, title } = details.dataset;
  details.addEventListener("toggle", () => details.append(element("iframe", { src, title })), { once: true });
}
