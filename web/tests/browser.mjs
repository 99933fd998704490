/** How tests, benchmarks and screenshots start Chromium. `make` sets CHROMIUM. */
export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: [
    "--enable-unsafe-swiftshader",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    // Chromium's own address bar otherwise takes a core for the first two seconds.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI",
  ],
};

/** An init script that counts in window.draws the frames that ebiten has drawn. */
export function countDraws() {
  const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, "onmessage");
  window.draws = 0;
  Object.defineProperty(MessagePort.prototype, "onmessage", {
    set(listener) {
      this.addEventListener("message", ({ data }) => data?.kind === "drawn" && window.draws++);
      set.call(this, listener);
    },
  });
}
