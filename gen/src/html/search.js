// Filters the cards by address or name, and by description when no name matches.
(() => {
  "use strict";

  const search = document.getElementById("search");
  const errataOnly = document.getElementById("errata-only");
  const status = document.getElementById("status");
  const summary = status.textContent;

  const plain = (text) => text.toLowerCase().replace(/[_.]/g, " ");
  const textOf = (card, selector) => plain([...card.querySelectorAll(selector)].map((e) => e.textContent).join(" "));
  const entries = [...document.querySelectorAll(".card")].map((card) => ({
    card,
    addresses: card.dataset.addresses.split(" ").filter(Boolean).map(BigInt),
    names: plain(card.id) + " " + textOf(card, "td code"),
    prose: textOf(card, "p, li"),
    hasErratum: card.querySelector(".erratum") !== null,
  }));

  function matcher(query, textOfEntry) {
    const [, prefix, digits] = /^(0x)?([0-9a-f]+)h?$/.exec(query.replace(/_/g, "")) ?? [];
    const address = digits && BigInt("0x" + digits);
    const words = plain(query).split(/\s+/);
    return (entry) =>
      entry.addresses.includes(address) || (!prefix && words.every((word) => textOfEntry(entry).includes(word)));
  }

  function find(query) {
    const pool = entries.filter((entry) => entry.hasErratum || !errataOnly.checked);
    const byName = pool.filter(matcher(query, (entry) => entry.names));
    return byName.length ? byName : pool.filter(matcher(query, (entry) => entry.names + " " + entry.prose));
  }

  function filter() {
    const query = search.value.trim().toLowerCase();
    const found = new Set(find(query));
    const isFiltered = query !== "" || errataOnly.checked;
    for (const entry of entries) entry.card.hidden = !found.has(entry);
    for (const block of document.querySelectorAll(".block")) {
      block.hidden = isFiltered && !block.querySelector(".card:not([hidden])");
    }
    document.getElementById("about").hidden = isFiltered;
    status.textContent = isFiltered ? `${found.size} found` : summary;
  }

  // A link may name an address in any spelling, or a card that the search has hidden.
  function followLink() {
    const name = decodeURIComponent(location.hash.slice(1));
    const byAddress = /^0x[0-9a-f]+$/i.test(name) && entries.find((entry) => entry.addresses.includes(BigInt(name)));
    const target = byAddress ? byAddress.card : document.getElementById(name);
    if (target?.closest("[hidden]")) {
      search.value = "";
      errataOnly.checked = false;
      filter();
    }
    if (byAddress) location.replace("#" + target.id);
    target?.scrollIntoView();
  }

  for (const control of [search, errataOnly]) {
    control.addEventListener("input", () => {
      filter();
      scrollTo(0, 0);
    });
  }
  addEventListener("hashchange", followLink);
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.matches("input, select")) return;
    event.preventDefault();
    search.select();
  });
  filter();
  followLink();
})();
