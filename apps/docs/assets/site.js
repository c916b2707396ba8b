/* global localStorage */
// TypeDoc starts with every group of the sidebar closed, and remembers each under this key.
for (const group of ['Start here', 'Recipes', 'Packages']) {
  const key = `tsd-accordion-${group}`;
  if (localStorage.getItem(key) === null) localStorage.setItem(key, 'true');
}
