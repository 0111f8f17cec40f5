// Filter the listing by category and by text. Where only some products of a code match, show those.
"use strict";
{
  const fold = text => text.toLowerCase().replace(/[\u2010-\u2015\u2212]/g, "-").replace(/ё/g, "е").replace(/\s+/g, "");
  const isAboutCode = node => node.className !== "products";
  const lines = [...document.querySelectorAll("#codes tbody tr")].map(row => ({
    row,
    words: fold([...row.cells].flatMap(cell => [...cell.childNodes]).filter(isAboutCode).map(node => node.textContent).join("")),
    products: [...row.querySelectorAll(".products li")].map(item => ({item, words: fold(item.textContent)})),
    folded: row.querySelector(".products details"),
  }));

  function filter() {
    const wanted = fold(document.getElementById("search").value);
    const categories = [...document.querySelectorAll("#filter :checked")].map(box => box.value);
    for (const {row, words, products, folded} of lines) {
      const matchesCode = words.includes(wanted);
      for (const product of products) product.item.hidden = !matchesCode && !product.words.includes(wanted);
      row.hidden = !categories.includes(row.dataset.status) || products.every(({item}) => item.hidden);
      if (folded) {
        folded.hidden = !folded.querySelector("li:not([hidden])");
        folded.open = !matchesCode;
        folded.firstElementChild.hidden = !matchesCode;  // its count is of all the products
      }
    }
    document.getElementById("shown").textContent = lines.filter(({row}) => !row.hidden).length;
  }
  document.getElementById("filter").addEventListener("input", filter);
  filter();
}
