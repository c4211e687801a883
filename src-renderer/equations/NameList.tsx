import type { ColumnDraft } from '../../src-shared/contract/own-columns.ts';
import { FUNCTIONS } from '../../src-shared/equations/functions.ts';
import { QUANTITIES } from '../../src-shared/quantities/quantities.ts';
import { factorHeading, factorOf, ownColumnsFor } from '../../src-shared/sessions/own-columns.ts';

const OWNERS = { force: 'Forces', condition: 'Conditions', tool: 'Tool', material: 'Material' };

const asTyped = (name: string) =>
  /^[\p{L}_][\p{L}\d_]*$/u.test(name) ? name : name.includes("'") ? `"${name}"` : `'${name}'`;

/** The names that an equation can use. Pressing one types it. */
export function NameList({ columns, onPick }: { columns: readonly ColumnDraft[]; onPick(name: string): void }) {
  const groups = [
    ...Object.entries(OWNERS).map(([owner, title]) => ({
      title,
      keys: Object.values(QUANTITIES).flatMap((quantity) => (quantity.owner === owner ? quantity.key : [])),
    })),
    { title: 'Own factors', keys: ownColumnsFor(columns).names },
  ].filter(({ keys }) => keys.length > 0);
  return (
    <aside className="equation-names" aria-label="Names">
      {groups.map(({ title, keys }) => (
        <section key={title}>
          <h3 className="field-label">{title}</h3>
          {keys.map((key) => (
            <button
              key={key}
              type="button"
              title={factorHeading(factorOf(key, columns))}
              onClick={() => onPick(asTyped(key))}
            >
              {key}
            </button>
          ))}
        </section>
      ))}
      <section>
        <h3 className="field-label">Functions</h3>
        <p className="muted small">{[...FUNCTIONS.keys()].join(', ')}. Angles are in radians. You can use pi.</p>
      </section>
    </aside>
  );
}
