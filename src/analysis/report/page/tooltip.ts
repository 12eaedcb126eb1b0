import { element } from './elements.js';

const GAP = 14;
const box = document.body.appendChild(element('div', { class: 'tooltip', role: 'tooltip', hidden: '' }));
for (const move of ['wheel', 'touchmove'])
  addEventListener(move, () => (box.hidden = true), { passive: true });

/** Without text the tooltip goes, as it does without an event, which is how Vega says that a chart has gone. */
export function showTooltip(event: MouseEvent | null, text: string | null | undefined): void {
  box.hidden = !event || !text;
  if (!event || !text) return;
  const { clientX, clientY } = event;
  box.textContent = text;
  box.style.left = '0';
  const { offsetWidth, offsetHeight } = box;
  box.style.left = `${Math.max(4, Math.min(clientX + GAP, document.documentElement.clientWidth - offsetWidth - 4))}px`;
  box.style.top = `${clientY + GAP + offsetHeight > innerHeight ? clientY - GAP - offsetHeight : clientY + GAP}px`;
}
