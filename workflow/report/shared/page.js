for (const table of document.querySelectorAll("table.sortable")) {
  const heads = [...table.tHead.rows[0].cells];
  heads.forEach((head, column) => head.querySelector("button").addEventListener("click", () => {
    const order = head.ariaSort === "ascending" ? -1 : 1;
    const compare = ({ cells: { [column]: a } }, { cells: { [column]: b } }) =>
      "value" in a.dataset ? a.dataset.value - b.dataset.value : a.textContent.localeCompare(b.textContent);
    heads.forEach((other) => other.removeAttribute("aria-sort"));
    head.ariaSort = order > 0 ? "ascending" : "descending";
    table.tBodies[0].append(...[...table.tBodies[0].rows].sort((a, b) => order * compare(a, b)));
  }));
}
// Folded tables belong on paper too, but for the long list of hashes.
addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details:not(.screen)")) details.open = true;
});
