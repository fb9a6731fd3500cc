// What the course adds to JupyterLab, and so to the site. It needs no compiling: this file gives
// JupyterLab the two functions that it expects of a built extension.
(() => {
  const here = document.currentScript.src;
  const load = name => import(new URL(name, here).href);
  const { rngcourse } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const jupyter = load("jupyter.js");
  const parts = (rngcourse.site ? ["course.js", "site.js"] : ["course.js"]).map(load);

  const style = { rel: "stylesheet", href: new URL("style.css", here) };
  document.head.append(Object.assign(document.createElement("link"), style));

  let packages;
  (window._JUPYTERLAB ??= {}).rngcourse = {
    init(shared) {
      packages = shared;
    },
    async get() {
      (await jupyter).usePackages(packages);
      const plugins = await Promise.all(parts.map(async part => (await part).plugin()));
      return () => ({ __esModule: true, default: plugins });
    },
  };
})();
