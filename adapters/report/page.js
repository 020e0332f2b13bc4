// A click on a header sorts by its column, and another reverses the order.
for (const header of document.querySelectorAll("th")) {
  header.addEventListener("click", () => {
    const table = header.closest("table");
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const rank = (row) => Number(row.cells[header.cellIndex].dataset.rank);
    const body = table.tBodies[0];
    body.append(...[...body.rows].sort((a, b) => sign * (rank(a) - rank(b))));
  });
}
