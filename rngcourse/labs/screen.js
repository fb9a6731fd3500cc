// The browser's half of LiveScreen, in screens.py.

const REST = 100; // milliseconds without a move, after which a drag counts as ended
const FINEST = 3; // the largest pixel ratio that is worth drawing

function send(model, name, value) {
  model.set(name, value);
  model.save_changes();
}

function element(tag, className) {
  return Object.assign(document.createElement(tag), { className });
}

function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

// Where the picture lies on the page. On a slide it may be smaller than its element.
function placement(image, [width, height]) {
  const box = image.getBoundingClientRect();
  const scale = Math.min(box.width / width, box.height / height);
  return {
    scale,
    left: box.left + (box.width - scale * width) / 2,
    bottom: box.bottom - (box.height - scale * height) / 2,
  };
}

// Returns a function to call at each frame, which asks for a sharp one if the hand is at rest.
function sharpenAtRest(model, image, signal) {
  let timer = null;
  function ask() {
    timer = null;
    const { ratio, size } = model.get("frame");
    const needed = placement(image, size).scale * devicePixelRatio;
    // One pixel to one is sharp, but any other scale needs pixels to spare.
    const exact = Math.abs(needed - 1) < 0.002;
    const wanted = exact ? 1 : Math.min(FINEST, Math.max(2, Math.ceil(needed - 0.1)));
    if (needed && ratio < wanted) send(model, "wanted", { ratio: wanted, time: Date.now() });
  }
  function later() {
    clearTimeout(timer);
    timer = setTimeout(ask, REST);
  }
  function watchScreen() {
    const screen = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    screen.addEventListener("change", watchScreen, { once: true, signal });
    later();
  }
  // A slow lab's frames are far apart, but its drag is not over while the hand still moves.
  window.addEventListener("pointermove", event => event.buttons && later(), { capture: true, signal });
  window.addEventListener("keydown", later, { capture: true, signal });
  const resizing = new ResizeObserver(later);
  resizing.observe(image);
  signal.addEventListener("abort", () => {
    resizing.disconnect();
    clearTimeout(timer);
  });
  watchScreen();
  return () => timer ?? ask();
}

function followPointer(model, image) {
  let press = null;
  function place(event) {
    const { scale, left, bottom } = placement(image, model.get("frame").size);
    return [(event.clientX - left) / scale, (bottom - event.clientY) / scale];
  }
  function zoneAt(event) {
    const [x, y] = place(event);
    return model.get("frame").zones.findIndex(
      ([left, bottom, wide, tall]) => x >= left && x <= left + wide && y >= bottom && y <= bottom + tall,
    );
  }
  image.addEventListener("pointerdown", event => {
    const zone = zoneAt(event);
    if (zone < 0 || event.button !== 0 || !event.isPrimary) return;
    event.preventDefault(); // or the notebook would select the cell, and might scroll to it
    image.setPointerCapture(event.pointerId);
    press = { press: event.timeStamp, zone, start: place(event) };
    send(model, "pointer", { ...press, at: press.start });
  });
  image.addEventListener("pointermove", event => {
    if (!event.isPrimary) return;
    if (press) send(model, "pointer", { ...press, at: place(event) });
    else image.style.cursor = zoneAt(event) < 0 ? "" : model.get("frame").touch.cursor;
  });
  for (const end of ["pointerup", "pointercancel"]) {
    image.addEventListener(end, event => {
      if (event.isPrimary) press = null;
    });
  }
  // A finger scrolls the page from anywhere but a zone.
  image.addEventListener("touchstart", event => press && event.preventDefault(), { passive: false });
}

// The controls are ipywidgets, whose keys the notebook or the slide show would otherwise take.
function keepKeys(root, signal) {
  function inOwnLab(event, selector) {
    return event.target.matches?.(selector) && root.closest(".rc-lab")?.contains(event.target);
  }
  function listen(event) {
    if (event.key === "Enter" && inOwnLab(event, "input[type=text]")) {
      event.target.dispatchEvent(new Event("change", { bubbles: true }));
    } else if (/^(Arrow.*|Home|End|Enter| )$/.test(event.key) && inOwnLab(event, "select")) {
      if (!event.shiftKey && !event.ctrlKey && !event.metaKey) event.stopPropagation();
    }
  }
  window.addEventListener("keydown", listen, { capture: true, signal });
}

export default {
  initialize({ model }) {
    send(model, "loaded", true);
  },

  render({ model, el }) {
    const closing = new AbortController();
    const { touch, size } = model.get("frame");
    const image = element("img", "rc-picture");
    const reading = element("div", "rc-reading");
    const words = reading.appendChild(document.createElement("p"));
    words.setAttribute("role", "status");
    [image.width, image.height] = size;
    if (touch) {
      write(el.appendChild(element("div", "rc-hint")), touch.hint);
      image.draggable = false;
      followPointer(model, image);
    }
    el.append(image, reading);
    keepKeys(el, closing.signal);

    const sharpen = sharpenAtRest(model, image, closing.signal);
    function show() {
      const frame = model.get("frame");
      image.src = frame.source;
      image.alt = frame.alt;
      image.dataset.ratio = frame.ratio;
      write(words, frame.reading);
      sharpen();
    }
    model.on("change:frame", show);
    show();
    return () => {
      model.off("change:frame", show);
      closing.abort();
    };
  },
};
