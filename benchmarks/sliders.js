// Moves a slider or the pointer as the mouse would, and times the picture that answers it.
window.sliders = {
  pause: ms => new Promise(done => setTimeout(done, ms)),

  // The mouse's own event is what tells a lab that the drag goes on.
  stir: () => window.dispatchEvent(new PointerEvent("pointermove", { buttons: 1 })),

  // A lab follows its quick frames with a sharp one, which answers no move.
  isSharp: image => Number(image.dataset.ratio) > 0,

  // Milliseconds from each move of a slow drag until a new picture in `area` has loaded.
  async step(area, moveTo, positions) {
    const times = [];
    const hand = setInterval(this.stir, 30);
    for (const position of positions) {
      let listener, answered;
      // On a busy machine the sharp frame may replace the quick one before that has loaded.
      const watcher = new MutationObserver(([change]) => (answered ||= !this.isSharp(change.target)));
      watcher.observe(area, { subtree: true, attributeFilter: ["src"] });
      const loaded = new Promise((done, fail) => {
        listener = event => (answered || !this.isSharp(event.target)) && done();
        setTimeout(fail, 20000, `no picture at position ${position}`);
      });
      area.addEventListener("load", listener, true);
      const start = performance.now();
      this.stir();
      moveTo(position);
      await loaded;
      times.push(performance.now() - start);
      area.removeEventListener("load", listener, true);
      watcher.disconnect();
      await this.pause(25);
    }
    clearInterval(hand);
    return times;
  },

  point(area, places) {
    const moveTo = ([clientX, clientY]) =>
      area.querySelector("img").dispatchEvent(
        new PointerEvent("pointermove", { clientX, clientY, isPrimary: true }),
      );
    return this.step(area, moveTo, places);
  },

  // Moves once an animation frame, which is as often as a browser reports the mouse, without
  // waiting for answers. Returns the times from the last move to the last quick and sharp frames.
  async drag(area, moveTo, positions) {
    let lastMove, quick, sharp;
    const note = event => {
      if (this.isSharp(event.target)) sharp = performance.now();
      else [quick, sharp] = [performance.now(), undefined];
    };
    area.addEventListener("load", note, true);
    for (const position of positions) {
      await new Promise(requestAnimationFrame);
      lastMove = performance.now();
      this.stir();
      moveTo(position);
    }
    do await this.pause(700);
    while (!sharp && performance.now() - lastMove < 20000);
    area.removeEventListener("load", note, true);
    return [quick - lastMove, sharp - lastMove];
  },
};
