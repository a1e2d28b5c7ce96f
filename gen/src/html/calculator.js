// The value box of each card: a typed value shows its fields, and a changed field gives the value.
// BigInt throughout, because a register may be 64 bits wide.
(() => {
  "use strict";

  const ones = (width) => (1n << BigInt(width)) - 1n;
  const hex = (value, bits) => "0x" + value.toString(16).toUpperCase().padStart(Math.ceil(bits / 4), "0");

  const quotient = (text) => text.split("/").map(Number).reduce((above, below) => above / below);

  // Decimal, 0x or 0b, and bare hex where a letter rules decimal out. Null if it is none of them.
  function parseNumber(text) {
    const [, minus, digits] = /^(-?)(.*)$/.exec(text.replace(/[\s_]/g, "").toLowerCase());
    const sign = minus ? -1n : 1n;
    if (/^(0x[0-9a-f]+|0b[01]+|[0-9]+)$/.test(digits)) return sign * BigInt(digits);
    return /^[0-9a-f]+$/.test(digits) ? sign * BigInt("0x" + digits) : null;
  }

  function element(tag, properties) {
    return Object.assign(document.createElement(tag), properties);
  }

  // One row of a card's table: some bits of the value, and the control that edits them.
  class Row {
    constructor(row, onChange) {
      this.facts = row.dataset;
      this.lsb = BigInt(this.facts.lsb);
      this.width = Number(this.facts.width);
      this.signed = "signed" in this.facts;
      this.codes = [...row.querySelectorAll("li[data-code]")];
      this.control = this.codes.length ? this.menu() : element("input", { type: "text", spellcheck: false });
      this.control.setAttribute("aria-label", row.cells[1].textContent);
      this.meaning = element("span", { className: "meaning" });
      row.cells[2].replaceChildren(this.control, this.meaning);
      const edited = () => this.edited(onChange);
      this.control.addEventListener("input", edited);
      this.control.addEventListener("change", edited);
    }

    menu() {
      const menu = element("select");
      for (const { dataset } of this.codes) menu.add(new Option(`${dataset.code}: ${dataset.name}`, dataset.code));
      this.unlisted = menu.appendChild(new Option());
      return menu;
    }

    edited(onChange) {
      const code = parseNumber(this.control.value);
      const lowest = this.signed ? -(1n << BigInt(this.width - 1)) : 0n;
      const highest = lowest + ones(this.width);
      const fits = code !== null && code >= lowest && code <= highest;
      this.control.setAttribute("aria-invalid", !fits);
      if (fits) onChange(this, BigInt.asUintN(this.width, code));
      else this.say(`needs ${lowest} to ${highest}`, true);
    }

    placedIn(value, bits) {
      return (value & ~(ones(this.width) << this.lsb)) | (bits << this.lsb);
    }

    show(value, isBeingEdited) {
      const bits = (value >> this.lsb) & ones(this.width);
      const code = this.signed ? BigInt.asIntN(this.width, bits) : bits;
      const shown = this.codes.length ? this.choose(bits) : code;
      if (!isBeingEdited) this.control.value = shown;
      this.control.setAttribute("aria-invalid", false);
      const problem = this.problem(code);
      this.say(problem ?? this.physical(code), problem !== null);
    }

    // Marks the listed code that the bits select, and returns the menu's entry for them.
    choose(bits) {
      const matches = ({ dataset }) => (bits & ~BigInt(dataset.dontCare ?? 0)) === BigInt(dataset.code);
      const chosen = this.codes.find(matches);
      const meant = chosen ?? this.codes.find(({ dataset }) => "others" in dataset);
      for (const code of this.codes) code.classList.toggle("chosen", code === meant);
      Object.assign(this.unlisted, { hidden: !!chosen, value: chosen ? "" : bits, text: `${bits}: not listed` });
      return chosen ? chosen.dataset.code : bits;
    }

    problem(code) {
      const { fixed, min, max } = this.facts;
      if (fixed !== undefined && code !== BigInt(fixed)) return `must be ${fixed}`;
      if (min !== undefined && (code < BigInt(min) || code > BigInt(max))) return `outside ${min} to ${max}`;
      return null;
    }

    physical(code) {
      const { unit, step, offset } = this.facts;
      if (step === undefined) return this.width > 4 && code > 9n ? hex(code, this.width) : "";
      // Twelve digits hide the binary rounding of a decimal step.
      const amount = Number((quotient(offset) + quotient(step) * Number(code)).toPrecision(12));
      return `${amount} ${unit ?? ""}`.trim();
    }

    say(text, isProblem) {
      this.meaning.textContent = text;
      this.meaning.classList.toggle("problem", isProblem);
    }
  }

  class Calculator {
    constructor(card) {
      this.bits = Number(card.dataset.bits);
      this.box = card.querySelector(".value");
      this.note = card.querySelector("output");
      const rowChanged = (row, bits) => this.show(row.placedIn(this.value, bits), row);
      this.rows = [...card.querySelectorAll("tr[data-lsb]")].map((row) => new Row(row, rowChanged));
      this.toggles = [...card.querySelectorAll(".diagram i")].map((label) => this.toggleFor(label));
      this.box.addEventListener("input", () => this.typed());
      this.show(BigInt(this.box.defaultValue));
    }

    toggleFor(label) {
      const mask = 1n << BigInt(label.textContent);
      const button = element("button", { type: "button", tabIndex: -1, title: `Flip bit ${label.textContent}` });
      button.addEventListener("click", () => this.show(this.value ^ mask));
      label.parentElement.append(button);
      return { mask, button };
    }

    typed() {
      const value = parseNumber(this.box.value);
      if (value === null) this.complain("Type a number: 0x2A, 0b101010 or 42.");
      else if (value < 0n || value > ones(this.bits)) this.complain(`That does not fit in ${this.bits} bits.`);
      else this.show(value, this.box);
    }

    complain(text) {
      this.note.textContent = text;
      this.box.setAttribute("aria-invalid", text !== "");
    }

    // What the user is typing in is left as it is, so that the caret stays put.
    show(value, edited) {
      this.value = value;
      this.complain("");
      if (edited !== this.box) this.box.value = hex(value, this.bits);
      for (const row of this.rows) row.show(value, row === edited);
      for (const { mask, button } of this.toggles) {
        button.textContent = value & mask ? "1" : "0";
        button.setAttribute("aria-pressed", (value & mask) !== 0n);
      }
    }
  }

  for (const card of document.querySelectorAll(".card[data-bits]")) new Calculator(card);
})();
