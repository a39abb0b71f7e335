// Mark the chapter that is being read, and keep its link in view in the bar of contents.
const links = [...document.querySelectorAll("nav a")];
addEventListener("scroll", () => {
  const current = links.findLast((link) => document.querySelector(link.hash).getBoundingClientRect().top < 120) ?? links[0];
  if (current.ariaCurrent) return;
  for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  current.parentNode.scrollLeft = current.offsetLeft - 100;
}, { passive: true });
