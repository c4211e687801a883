import { splitAtUnits } from '../../../src-shared/text/number-with-unit.ts';

/** Text that is safe to put into a page as it is. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Content = Markup | string | number | false | null | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join('');
  if (content === false || content === null || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Whatever is put into the template is escaped, unless it is markup already. */
export const html = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.map((part, i) => part + textOf(contents[i])).join(''));

/** Running text in which no line ends between a number and its unit. */
export const prose = (text: string): Markup =>
  html`${splitAtUnits(text).map((part, i) => (i % 2 === 1 ? part.replaceAll(' ', '\u00a0') : part))}`;

export interface Column<Row> {
  readonly heading: Content;
  readonly isText?: boolean;
  cell(row: Row): Content;
}

export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Markup {
  const kind = ({ isText }: Column<Row>) => (isText ? 'text' : 'number');
  const line = (row: Row) => columns.map((column) => html`<td class="${kind(column)}">${column.cell(row)}</td>`);
  return html`<table>
<thead><tr>${columns.map((column) => html`<th class="${kind(column)}">${column.heading}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${line(row)}</tr>\n`)}</tbody></table>`;
}

export const facts = (entries: readonly (readonly [string, Content])[]): Markup =>
  html`<dl>${entries.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
