// A canvas that pans and zooms by pointer, touch and keyboard. While it moves it only shifts its last picture, so the number of cells does not matter.

export class Viewport {
  #picture = document.createElement("canvas");
  #pointers = new Map();
  #view = { x: 0, y: 0, scale: 1 };
  #drawn;
  #timer;
  #frame;
  #aimed = false;

  /** paint(context, pixelsPerKm) draws in km; point(x, y) is told what the user points at. */
  constructor(canvas, box, paint, point) {
    Object.assign(this, { canvas, box, paint, point });
    canvas.onpointerdown = event => { canvas.setPointerCapture(event.pointerId); this.#pointers.set(event.pointerId, [event.offsetX, event.offsetY]); this.#pointAt(event.offsetX, event.offsetY); };
    canvas.onpointerup = canvas.onpointercancel = event => this.#pointers.delete(event.pointerId);
    canvas.onpointermove = event => this.#drag(event.pointerId, event.offsetX, event.offsetY);
    canvas.onkeydown = event => this.#press(event);
    canvas.addEventListener("wheel", event => { event.preventDefault(); this.zoom(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX, event.offsetY); }, { passive: false });
    new ResizeObserver(() => canvas.clientWidth > 0 && this.reset()).observe(canvas);
  }

  reset() {
    const { canvas, box: [left, top, right, bottom] } = this;
    canvas.width = this.#picture.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = this.#picture.height = canvas.clientHeight * devicePixelRatio;
    this.whole = 0.94 * Math.min(canvas.clientWidth / Math.max(right - left, 1), canvas.clientHeight / Math.max(bottom - top, 1));
    this.#view = { x: canvas.clientWidth / 2 - this.whole * (left + right) / 2, y: canvas.clientHeight / 2 - this.whole * (top + bottom) / 2, scale: this.whole };
    this.redraw();
  }

  zoom(factor, aboutX = this.canvas.clientWidth / 2, aboutY = this.canvas.clientHeight / 2) {
    const { x, y, scale } = this.#view, by = Math.min(Math.max(scale * factor, this.whole / 3), this.whole * 200) / scale;
    this.#move({ x: aboutX + (x - aboutX) * by, y: aboutY + (y - aboutY) * by, scale: scale * by });
  }

  redraw() {
    const context = this.#picture.getContext("2d"), { x, y, scale } = this.#drawn = this.#view;
    context.reset();
    context.setTransform(...[scale, 0, 0, scale, x, y].map(value => value * devicePixelRatio));
    this.paint(context, scale);
    this.#show();
  }

  #move(view) {
    this.#view = view;
    this.#frame ??= requestAnimationFrame(() => { this.#frame = null; this.#show(); });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.redraw(), 150);
  }

  #pan(across, down) {
    this.#move({ ...this.#view, x: this.#view.x + across, y: this.#view.y + down });
  }

  #show() {
    const context = this.canvas.getContext("2d"), { x, y, scale } = this.#view, by = scale / this.#drawn.scale, { clientWidth: width, clientHeight: height } = this.canvas;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    context.drawImage(this.#picture, x - this.#drawn.x * by, y - this.#drawn.y * by, width * by, height * by);
    const power = 10 ** Math.floor(Math.log10(120 / scale)), km = power * [5, 2, 1].find(factor => factor * power * scale <= 120);
    context.font = "12px system-ui, sans-serif";
    context.fillRect(10, height - 12, km * scale, 2);
    context.fillText(`${km} km`, 10, height - 18);
    if (this.#aimed) context.strokeRect(width / 2 - 5, height / 2 - 5, 10, 10);
  }

  #pointAt(x, y) {
    this.point((x - this.#view.x) / this.#view.scale, (y - this.#view.y) / this.#view.scale);
  }

  #drag(id, x, y) {
    const last = this.#pointers.get(id), other = [...this.#pointers].find(([own]) => own !== id)?.[1];
    this.#aimed = false;
    if (!last) return this.#pointAt(x, y);
    this.#pointers.set(id, [x, y]);
    return other ? this.zoom(Math.hypot(x - other[0], y - other[1]) / (Math.hypot(last[0] - other[0], last[1] - other[1]) || 1), ...other) : this.#pan(x - last[0], y - last[1]);
  }

  #press(event) {
    const step = event.shiftKey ? 4 : 40;
    const action = {
      ArrowLeft: () => this.#pan(step, 0), ArrowRight: () => this.#pan(-step, 0), ArrowUp: () => this.#pan(0, step), ArrowDown: () => this.#pan(0, -step),
      "+": () => this.zoom(1.5), "=": () => this.zoom(1.5), "-": () => this.zoom(1 / 1.5), 0: () => this.reset(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.#aimed = true;
    action();
    this.#pointAt(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2);
  }
}
