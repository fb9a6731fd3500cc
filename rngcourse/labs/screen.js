// The browser's half of LiveScreen, in screens.py.

const REST = 100; // milliseconds without a move, after which a drag counts as ended
const FINEST = 3; // the largest pixel ratio that is worth drawing
const NARROW = 720; // pixels of width, under which the panels are stacked
const HOLD = 250; // milliseconds that a finger rests, after which it drags and does not scroll
const SLIP = 6; // pixels that a resting finger may stray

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

// Tells Python the width to stack the panels in, or null to leave them side by side.
function reportRoom(model, image, signal) {
  let timer = null;
  function report() {
    const width = image.clientWidth;
    if (!width) return; // out of sight, as on another slide
    const narrow = width < NARROW && !image.closest(".jp-Deck");
    send(model, "room", narrow ? width : null);
  }
  const resizing = new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(report, REST);
  });
  resizing.observe(image);
  signal.addEventListener("abort", () => {
    resizing.disconnect();
    clearTimeout(timer);
  });
}

// Stacked panels fill a phone's screen, so there a finger must be free to scroll over them. It
// presses the picture only if it taps, rests, or sets off sideways.
function followPointer(model, image) {
  let press = null;
  let undecided = false; // whether the finger may yet be scrolling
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
  function point(at) {
    undecided = false;
    send(model, "pointer", { ...press, at });
  }
  function drags(event) {
    const [across, up] = place(event).map((value, i) => Math.abs(value - press.start[i]));
    return event.timeStamp - press.press > HOLD || (across > SLIP && across > up);
  }
  image.addEventListener("pointerdown", event => {
    const zone = zoneAt(event);
    if (zone < 0 || event.button !== 0 || !event.isPrimary) return;
    event.preventDefault(); // or the notebook would select the cell, and might scroll to it
    image.setPointerCapture(event.pointerId);
    press = { press: event.timeStamp, zone, start: place(event) };
    undecided = event.pointerType !== "mouse" && model.get("frame").stacked;
    if (!undecided) point(press.start);
  });
  image.addEventListener("pointermove", event => {
    if (!event.isPrimary) return;
    if (!press) image.style.cursor = zoneAt(event) < 0 ? "" : model.get("frame").touch.cursor;
    else if (!undecided || drags(event)) point(place(event));
  });
  image.addEventListener("pointerup", event => {
    if (!event.isPrimary) return;
    if (press && undecided) point(press.start);
    press = null;
  });
  // The browser cancels the pointer when it begins to scroll.
  image.addEventListener("pointercancel", event => {
    if (event.isPrimary) press = null;
  });
  for (const kind of ["touchstart", "touchmove"]) {
    const keep = event => press && !undecided && event.cancelable && event.preventDefault();
    image.addEventListener(kind, keep, { passive: false });
  }
  // A finger that rests would otherwise be offered the picture to save.
  image.addEventListener("contextmenu", event => press && event.preventDefault());
}

// The controls are ipywidgets, whose keys the notebook or the slide show would otherwise take.
function keepKeys(root, signal) {
  function inOwnLab(event, selector) {
    return event.target.matches?.(selector) && root.closest(".rc-lab")?.contains(event.target);
  }
  function listen(event) {
    const plain = !event.shiftKey && !event.ctrlKey && !event.metaKey;
    const moves = plain && /^(Arrow.*|Home|End)$/.test(event.key);
    const presses = plain && /^(Enter| )$/.test(event.key);
    if (inOwnLab(event, "input[type=text]")) {
      if (event.key === "Enter") event.target.dispatchEvent(new Event("change", { bubbles: true }));
    } else if (inOwnLab(event, ".noUi-handle")) {
      // The slider's own script must hear the key. This attribute has Jupyter pass it over.
      event.target.toggleAttribute("data-lm-suppress-shortcuts", moves);
    } else if (inOwnLab(event, "select")) {
      if (moves || presses) event.stopPropagation();
    } else if (inOwnLab(event, "button, input[type=checkbox]")) {
      if (presses) event.stopPropagation();
    }
  }
  window.addEventListener("keydown", listen, { capture: true, signal });
}

// A slider jumps to any finger that lands on its track, even one that means to scroll. So it is
// not told of the finger. A tap still reaches it, as a click.
function scrollOverTracks(signal) {
  function listen(event) {
    const onTrack = event.target.matches?.(".rc-lab .noUi-target *");
    if (onTrack && !event.target.closest(".noUi-handle")) event.stopPropagation();
  }
  window.addEventListener("touchstart", listen, { capture: true, passive: true, signal });
}

function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (node && node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
}

// ipywidgets names neither its sliders nor its Play buttons, and a slider announces its index.
// Returns a function to call at each frame.
function nameControls(model, image, signal) {
  let controls = null;
  function name() {
    if (!controls) return;
    for (const [control, attributes] of Object.entries(model.get("frame").sliders)) {
      setAttributes(controls.querySelector(`.rc-control-${control} .noUi-handle`), attributes);
    }
    for (const player of controls.querySelectorAll(".widget-play")) {
      const [play, stop] = player.querySelectorAll("button");
      setAttributes(play, { "aria-label": model.get("words").play });
      setAttributes(stop, { "aria-label": model.get("words").stop });
    }
  }
  // A slider writes its index again whenever it moves.
  const changes = new MutationObserver(name);
  // The controls can be found only once the picture is on the page, when it first has a size.
  const arrival = new ResizeObserver(() => {
    controls = image.closest(".rc-lab")?.querySelector(".rc-controls");
    if (!controls) return;
    arrival.disconnect();
    changes.observe(controls, { subtree: true, childList: true, attributeFilter: ["aria-valuenow"] });
    name();
  });
  arrival.observe(image);
  signal.addEventListener("abort", () => {
    arrival.disconnect();
    changes.disconnect();
  });
  return name;
}

export default {
  initialize({ model }) {
    send(model, "loaded", true);
  },

  render({ model, el }) {
    const closing = new AbortController();
    const { touch } = model.get("frame");
    const image = element("img", "rc-picture");
    const reading = element("div", "rc-reading");
    const words = reading.appendChild(document.createElement("p"));
    words.setAttribute("role", "status");
    if (touch) {
      write(el.appendChild(element("div", "rc-hint")), touch.hint);
      write(el.appendChild(element("div", "rc-hint rc-finger")), model.get("words").finger);
      image.draggable = false;
      followPointer(model, image);
    }
    el.append(image, reading);
    keepKeys(el, closing.signal);
    scrollOverTracks(closing.signal);
    reportRoom(model, image, closing.signal);

    const name = nameControls(model, image, closing.signal);
    const sharpen = sharpenAtRest(model, image, closing.signal);
    function show() {
      const frame = model.get("frame");
      setAttributes(image, { width: `${frame.size[0]}`, height: `${frame.size[1]}` });
      el.classList.toggle("rc-stacked", frame.stacked);
      image.src = frame.source;
      image.alt = frame.alt;
      image.dataset.ratio = frame.ratio;
      write(words, frame.reading);
      name();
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
