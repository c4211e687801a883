/** Runs in the page. */
function findClippedText() {
  const SLACK_PX = 1.5;
  const LONG_NAME = 60;
  const NUMBER_AND_UNIT = /\d (N\/V|N|mm\/min|mm|µm|rpm|kHz|Hz|ms|s|%|GPa|MB|GB)(?![\p{L}\d])/gu;
  const root = [...document.querySelectorAll('[role=dialog]')].at(-1) ?? document.body;
  const isShown = (element) =>
    element.checkVisibility({ visibilityProperty: true }) && !element.closest('.visually-hidden, math, svg, option');
  const isLongName = (element, text) => text.length > LONG_NAME && element.closest('[title]')?.title.includes(text);
  const rectsOf = (range) => [...range.getClientRects()].filter(({ width }) => width > 0);
  const faults = new Set();

  function checkEdges(node) {
    const range = document.createRange();
    range.selectNodeContents(node);
    const text = node.data.trim();
    const scrolls = { x: false, y: false };
    for (let box = node.parentElement; box; box = box.parentElement) {
      const style = getComputedStyle(box);
      // A box one pixel wide is for screen readers, and a log scrolls its old lines out.
      if (box.clientWidth === 1 || box.matches('[role=log]')) return;
      scrolls.x ||= /auto|scroll/.test(style.overflowX);
      scrolls.y ||= /auto|scroll/.test(style.overflowY);
      const hides = /hidden|clip/.test(style.overflowX);
      if (hides || box.matches('.panel, .button, .notice, .dialog, .field, td, th, html')) {
        const { left, right, top, bottom } = box.getBoundingClientRect();
        const isOut = (rect) =>
          (!scrolls.x && (rect.left < left - SLACK_PX || rect.right > right + SLACK_PX)) ||
          (!scrolls.y && (rect.top < top - rect.height / 4 || rect.bottom > bottom + rect.height / 4));
        if (rectsOf(range).some(isOut)) {
          if (!(hides && isLongName(box, box.textContent.trim())))
            faults.add(`${hides ? 'clipped' : 'overflows'}: ${text}`);
          return;
        }
      }
      if (style.position === 'absolute' || style.position === 'fixed') return;
    }
  }

  /** React gives `{value} N` as two nodes, so a line is searched as a whole. */
  function checkUnits(nodes) {
    const text = nodes.map(({ data }) => data).join('');
    const rectAt = (offset) => {
      let [index, rest] = [0, offset];
      while (rest >= nodes[index].length) rest -= nodes[index++].length;
      const range = document.createRange();
      range.setStart(nodes[index], rest);
      range.setEnd(nodes[index], rest + 1);
      return range.getBoundingClientRect();
    };
    for (const { index } of text.matchAll(NUMBER_AND_UNIT)) {
      const [digit, unit] = [rectAt(index), rectAt(index + 2)];
      if (unit.left < digit.left && unit.top > digit.top) faults.add(`unit on the next line: ${text.trim()}`);
    }
  }

  const byBlock = new Map();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (!isShown(node.parentElement) || node.parentElement.closest('textarea')) continue;
    if (node.data.trim()) checkEdges(node);
    let block = node.parentElement;
    while (getComputedStyle(block).display === 'inline') block = block.parentElement;
    byBlock.set(block, [...(byBlock.get(block) ?? []), node]);
  }
  for (const nodes of byBlock.values()) checkUnits(nodes);

  const ruler = document.body.appendChild(document.createElement('span'));
  for (const field of root.querySelectorAll('select, input:not([type]), input[type=text]')) {
    const wraps = field.matches('select') && getComputedStyle(field).whiteSpace === 'normal';
    if (!isShown(field) || wraps) continue;
    const text = field.selectedOptions?.[0]?.text ?? (field.value || field.placeholder || '');
    const { fontFamily, fontSize, fontWeight, paddingLeft, paddingRight } = getComputedStyle(field);
    Object.assign(ruler.style, { position: 'fixed', whiteSpace: 'pre', fontFamily, fontSize, fontWeight });
    ruler.textContent = text;
    const room = field.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
    if (ruler.offsetWidth > room + SLACK_PX && !isLongName(field, text)) faults.add(`clipped in a field: ${text}`);
  }
  ruler.remove();
  return [...faults];
}

/**
 * Text on the page, or in the open dialog, that is cut off, runs out of its box, or has its unit on the next line. A
 * name of more than 60 characters may be shortened if its tooltip has all of it. Text on a canvas is not seen.
 */
export async function clippedText(page) {
  await page.evaluate(() => document.fonts.ready);
  return page.evaluate(findClippedText);
}
