import type { ReactElement, ReactNode } from 'react';

const SPAN = /(`[^`]+`|\*\*[^*]+\*\*|\[[^\]]+\]\([^)]+\))/;

/** A line with code and bold spans. Links lead into the manual, which is not here, so only their words are kept. */
export function Inline({ text }: { readonly text: string }): ReactNode {
  // Splitting on a group leaves the spans at the odd places.
  return text.split(SPAN).map((part, i) => {
    if (i % 2 === 0) return part;
    if (part.startsWith('`')) return <code key={i}>{part.slice(1, -1)}</code>;
    if (part.startsWith('*')) return <b key={i}>{part.slice(2, -2)}</b>;
    return <Inline key={i} text={part.slice(1, part.indexOf(']('))} />;
  });
}

function Table({ lines }: { readonly lines: readonly string[] }): ReactElement {
  const [head, , ...body] = lines.map((line) =>
    line
      .trim()
      .split(/(?<!\\)\|/)
      .slice(1, -1),
  );
  const row = (cells: readonly string[], Cell: 'th' | 'td'): ReactElement[] =>
    cells.map((cell, i) => (
      <Cell key={i}>
        <Inline text={cell.trim().replaceAll('\\|', '|')} />
      </Cell>
    ));
  return (
    <table>
      <thead>
        <tr>{row(head, 'th')}</tr>
      </thead>
      <tbody>
        {body.map((cells, i) => (
          <tr key={i}>{row(cells, 'td')}</tr>
        ))}
      </tbody>
    </table>
  );
}

/** A list of lines of Markdown. */
export function Bullets({ items }: { readonly items: readonly string[] }): ReactElement {
  return (
    <ul>
      {items.map((item, i) => (
        <li key={i}>
          <Inline text={item} />
        </li>
      ))}
    </ul>
  );
}

function Block({ text }: { readonly text: string }): ReactElement {
  if (text.startsWith('|')) return <Table lines={text.split('\n')} />;
  if (text.startsWith('- ')) return <Bullets items={text.slice(2).split('\n- ')} />;
  if (text.startsWith('    ')) return <pre>{text.replace(/^ {4}/gm, '')}</pre>;
  return (
    <p>
      <Inline text={text} />
    </p>
  );
}

/** The Markdown that the catalog uses: paragraphs, lists, tables and indented code. Nothing in it becomes HTML. */
export function Markdown({ text }: { readonly text: string }): ReactNode {
  return text
    .trimEnd()
    .split(/\n{2,}/)
    .filter(Boolean)
    .map((block, i) => <Block key={i} text={block} />);
}
