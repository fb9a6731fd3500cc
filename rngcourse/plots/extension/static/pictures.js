// Shows a stored PNG as plots/png.py describes it. JupyterLab's own renderer drops the text
// alternative, and shrinks a row of panels until nothing can be read.
//
// This needs no compiling: the last lines give JupyterLab what it expects of a built extension.
(() => {
  const PNG = "image/png";
  const SMALLEST = 0.55; // the scale below which a panel scrolls sideways instead of shrinking
  const ROOM = 260; // pixels that even a phone has

  const STYLE = `
    .rc-figure { container-type: inline-size; }
    .rc-figure .rc-panels { display: none; }
    .rc-figure .rc-panel { overflow-x: auto; }
    .rc-figure .rc-panel > div { margin: 0 auto; overflow: hidden; }
    .jp-RenderedImage .rc-figure .rc-panel img { display: block; max-width: none; margin-block: 0; }
    .rc-figure .rc-caption {
      margin: 4px 0; padding: 4px 10px; border-left: 5px solid var(--jp-brand-color1);
      font: var(--jp-content-font-size1) / 1.35 var(--jp-content-font-family);
      color: var(--jp-content-font-color1); background: rgb(128 128 128 / 9%);
    }
    .jp-Deck .rc-figure { container-type: normal; }
    @container (max-width: 720px) {
      .jp-RenderedImage .rc-figure > img { display: none; }
      .rc-figure .rc-panels { display: block; }
    }`;

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  // A window on the whole picture, through which only the pixels from `left` to `right` show.
  function panel(image, width, left, right, alt) {
    const wide = right - left;
    const copy = Object.assign(new Image(), { src: image.src, alt });
    copy.style.width = `${(100 * width) / wide}%`;
    copy.style.marginLeft = `${(-100 * left) / wide}%`;
    const opening = element("div", "", copy);
    opening.style.maxWidth = `${wide}px`;
    opening.style.minWidth = `${SMALLEST * wide}px`;
    const scroller = element("div", "rc-panel", opening);
    if (SMALLEST * wide > ROOM) scroller.tabIndex = 0; // so that keys can scroll it
    return scroller;
  }

  function arrange(host, { alt, width, cuts = [], caption }) {
    const image = host.querySelector("img");
    if (!image || !alt) return;
    image.alt = alt;
    if (!width) return;
    const panels = element("div", "rc-panels");
    const edges = [0, ...cuts, width];
    for (let i = 0; i + 1 < edges.length; i++) {
      panels.append(panel(image, width, edges[i], edges[i + 1], i === 0 ? alt : ""));
    }
    const figure = element("div", "rc-figure", image, panels);
    if (caption) figure.prepend(element("p", "rc-caption", caption));
    host.replaceChildren(figure);
  }

  function plugin({ IRenderMimeRegistry, RenderedImage }) {
    class RenderedPicture extends RenderedImage {
      async render(model) {
        await super.render(model);
        arrange(this.node, model.metadata[PNG] ?? {});
      }
    }
    return {
      id: "rngcourse-pictures:plugin",
      autoStart: true,
      requires: [IRenderMimeRegistry],
      activate(app, registry) {
        document.head.append(element("style", "", STYLE));
        const createRenderer = options => new RenderedPicture(options);
        registry.addFactory({ safe: true, mimeTypes: [PNG], createRenderer }, registry.getRank(PNG));
      },
    };
  }

  let shared; // the modules that JupyterLab shares with its extensions, by name and version
  (window._JUPYTERLAB ??= {})["rngcourse-pictures"] = {
    init(modules) {
      shared = modules;
    },
    async get() {
      const [rendermime] = Object.values(shared["@jupyterlab/rendermime"]);
      const load = await rendermime.get();
      return () => ({ __esModule: true, default: plugin(load()) });
    },
  };
})();
