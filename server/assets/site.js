// Adds to a sheet's page: choices that apply at once, playing with a cursor, scrolling and printing.

/** @typedef {[start: number, end: number, pitch: number, velocity: number, bend: number, slide: number]} Tone */
/** @typedef {[start: number, system: number, chord: number]} Step */
/** @typedef {{tones: Tone[], steps: Step[]}} Notes */

const LOOKAHEAD = 1.5; // seconds; a hidden tab's timers fire only once a second
const RINGING = 4; // seconds of each pluck

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * Sends the form's choices, and any others, as the form itself would.
 * @param {HTMLFormElement} form
 * @param {Record<string, string>} others
 * @returns {Promise<Response>}
 */
async function send(form, others) {
  const fields = new URLSearchParams(others);
  new FormData(form).forEach((value, name) => value && fields.append(name, String(value)));
  const reply = await (form.method === "post"
    ? fetch(form.action, { method: "POST", body: fields })
    : fetch(`${form.action}?${fields}`));
  if (!reply.ok) throw new Error((await pageOf(reply)).querySelector("main p")?.textContent ?? reply.statusText);
  return reply;
}

/**
 * @param {Response} reply
 * @returns {Promise<Document>}
 */
async function pageOf(reply) {
  return new DOMParser().parseFromString(await reply.text(), "text/html");
}

/** Plays tones on plucked strings (Karplus and Strong). */
class Guitar {
  constructor() {
    this.audio = new AudioContext();
    this.output = new DynamicsCompressorNode(this.audio);
    this.output.connect(this.audio.destination);
    /** @type {Map<number, AudioBuffer>} */
    this.plucks = new Map();
  }

  /**
   * @param {number} period in samples
   * @returns {AudioBuffer}
   */
  pluck(period) {
    let buffer = this.plucks.get(period);
    if (buffer) return buffer;
    buffer = this.audio.createBuffer(1, RINGING * this.audio.sampleRate, this.audio.sampleRate);
    const samples = buffer.getChannelData(0);
    for (let i = 1; i <= period; i++) samples[i] = 0.6 * samples[i - 1] + 0.4 * (2 * Math.random() - 1);
    const mean = samples.subarray(0, period + 1).reduce((sum, sample) => sum + sample) / (period + 1);
    for (let i = 0; i <= period; i++) samples[i] -= mean;
    for (let i = period + 1; i < samples.length; i++)
      samples[i] = 0.497 * (samples[i - period] + samples[i - period - 1]);
    this.plucks.set(period, buffer);
    return buffer;
  }

  /**
   * @param {Tone} tone
   * @param {number} origin the time of the song's start, on the audio clock
   * @returns {void}
   */
  play([start, end, pitch, velocity, bend, slide], origin) {
    const period = this.audio.sampleRate / (440 * 2 ** ((pitch - 69) / 12));
    const whole = Math.max(Math.floor(period), 2);
    const rate = (whole + 0.5) / period; // averaging two samples adds half of one to the period
    const source = new AudioBufferSourceNode(this.audio, { buffer: this.pluck(whole), playbackRate: rate });
    const gain = new GainNode(this.audio, { gain: velocity / 250 });
    const glide = Math.min((end - start) / 4, 0.15);
    if (bend) source.playbackRate.setTargetAtTime(rate * 2 ** (bend / 12), origin + start + glide / 2, glide / 3);
    if (slide) source.playbackRate.setTargetAtTime(rate * 2 ** (slide / 12), origin + end - glide, glide / 3);
    gain.gain.setTargetAtTime(0, origin + end, 0.015);
    source.connect(gain).connect(this.output);
    source.start(origin + start);
    source.stop(origin + end + 0.1);
  }
}

/**
 * Moves the cursor, or takes it away.
 * @param {Step} [step]
 * @returns {void}
 */
function point(step) {
  const line = step && document.querySelector(`.line[data-system="${step[1]}"]`);
  const arrived = !line?.classList.contains("now");
  document.querySelectorAll(".now").forEach((old) => old.classList.remove("now"));
  if (!step || !line) return;
  line.classList.add("now");
  line.querySelectorAll("b")[step[2]]?.classList.add("now");
  const calm = matchMedia("(prefers-reduced-motion)").matches;
  if (arrived) line.scrollIntoView({ block: "center", behavior: calm ? "auto" : "smooth" });
}

/**
 * @param {Notes} notes
 * @param {number} system where to start
 * @param {() => void} ended
 * @returns {() => void} stops it
 */
function perform({ tones, steps }, system, ended) {
  const guitar = new Guitar();
  let step = Math.max(steps.findIndex((each) => each[1] === system), 0);
  const from = steps[step][0];
  const origin = guitar.audio.currentTime + 0.15 - from;
  const length = tones.reduce((last, tone) => Math.max(last, tone[1]), 0);
  const waiting = tones.filter((tone) => tone[0] >= from).sort((a, b) => a[0] - b[0]);
  let next = 0;
  const timer = setInterval(() => {
    const now = guitar.audio.currentTime - origin;
    while (next < waiting.length && waiting[next][0] < now + LOOKAHEAD) guitar.play(waiting[next++], origin);
    while (step < steps.length && steps[step][0] <= now) point(steps[step++]);
    if (now > length) ended();
  }, 30);
  return () => {
    clearInterval(timer);
    void guitar.audio.close();
  };
}

/** @returns {void} */
function scrollingSetUp() {
  const button = element("scroll", HTMLButtonElement);
  const speed = element("speed", HTMLInputElement);
  let timer = 0;
  button.addEventListener("click", () => {
    clearInterval(timer);
    const atEnd = () => scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    let owed = 0; // pixels; a browser scrolls only by whole ones
    timer = timer
      ? 0
      : setInterval(() => {
          owed += speed.valueAsNumber / 50;
          scrollBy(0, Math.floor(owed));
          owed %= 1;
          if (atEnd()) button.click();
        }, 20);
    button.setAttribute("aria-pressed", String(timer !== 0));
  });
}

/**
 * @param {HTMLFormElement} form
 * @returns {void}
 */
function sheetSetUp(form) {
  const status = element("status", HTMLSpanElement);
  const button = document.getElementById("play");
  /** @type {(() => void) | undefined} */
  let silence;
  let turn = 0; // a reply is dropped if something else has been asked for since
  let from = 0; // the system at which playing starts

  /** @type {(error: Error) => void} */
  const complain = (error) => void (status.textContent = error.message);

  /** @type {() => void} */
  const stop = () => {
    turn++;
    silence?.();
    silence = undefined;
    status.textContent = "";
    if (button) button.textContent = "Play";
  };

  /** @type {() => Promise<void>} */
  const redraw = async () => {
    const mine = turn;
    const reply = await send(form, {});
    const sheet = (await pageOf(reply)).querySelector(".sheet");
    if (mine !== turn || !sheet) return;
    document.querySelector(".sheet")?.replaceWith(sheet);
    if (form.method === "get") history.replaceState(null, "", reply.url);
  };

  /** @type {() => Promise<void>} */
  const play = async () => {
    stop();
    const mine = turn;
    const fold = form.elements.namedItem("fold");
    if (fold instanceof HTMLInputElement && fold.checked) {
      fold.checked = false; // the cursor needs every line
      await redraw();
    }
    /** @type {Notes} */
    const notes = await (await send(form, { notes: "true" })).json();
    if (mine !== turn || !button) return;
    button.textContent = "Pause";
    silence = perform(notes, from, () => {
      stop();
      point();
      from = 0;
    });
  };

  /** @type {() => void} */
  const pause = () => {
    from = Number(document.querySelector(".line.now")?.getAttribute("data-system") ?? from);
    stop();
  };

  form.addEventListener("change", () => {
    pause();
    if (form.reportValidity()) redraw().catch(complain);
  });
  button?.addEventListener("click", () => (silence ? pause() : play().catch(complain)));
  document.addEventListener("click", ({ target }) => {
    const line = target instanceof Element && target.closest(".line");
    if (!line || !silence) return;
    from = Number(line.getAttribute("data-system"));
    play().catch(complain);
  });
  element("print", HTMLButtonElement).addEventListener("click", () => print());
  element("apply", HTMLButtonElement).hidden = true;
  element("player", HTMLDivElement).hidden = false;
  scrollingSetUp();
}

if (document.getElementById("controls")) sheetSetUp(element("controls", HTMLFormElement));
