import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { ListedEquation } from '../../src-shared/contract/equations.ts';
import type { Equation } from '../../src-shared/equations/equation.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Badge, Empty } from '../ui/feedback.tsx';
import { Panel } from '../ui/Panel.tsx';
import { EquationDialog } from './EquationDialog.tsx';

export function EquationsTab() {
  const listed = useBackend('equations.list').data;
  const [editing, setEditing] = useState<{ earlier?: Equation }>();
  const [deleting, setDeleting] = useState<ListedEquation>();
  const add = (
    <Button variant="primary" icon={Plus} onPress={() => setEditing({})}>
      New equation…
    </Button>
  );
  return (
    <>
      {listed?.length === 0 && (
        <Empty title="No equations yet" actions={add}>
          Type a force model of your own. You can then choose it like any published model.
        </Empty>
      )}
      {listed && listed.length > 0 && (
        <Panel title="The lab’s own equations" actions={add} flush>
          <table className="table equation-list">
            <tbody>
              {listed.map((each) => (
                <tr key={each.label}>
                  <th scope="row">
                    {each.label} {each.isUsed && <Badge>In use</Badge>}
                  </th>
                  <td>
                    <pre>{each.equation.text}</pre>
                  </td>
                  <td>
                    <div className="row">
                      <IconButton
                        icon={Pencil}
                        label={`Edit ${each.label}`}
                        onPress={() => setEditing({ earlier: each.equation })}
                      />
                      <IconButton
                        icon={Trash2}
                        label={`Delete ${each.label}`}
                        isDisabled={each.isUsed}
                        onPress={() => setDeleting(each)}
                      />
                    </div>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Panel>
      )}
      {editing && <EquationDialog earlier={editing.earlier} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <ConfirmDialog
          title={`Delete “${deleting.label}”?`}
          confirm="Delete"
          danger
          onConfirm={() => attempt(call('equations.delete', deleting.equation)).then(() => setDeleting(undefined))}
          onClose={() => setDeleting(undefined)}
        >
          <p>No session or coefficient set has this equation. Deleting it cannot be undone.</p>
        </ConfirmDialog>
      )}
    </>
  );
}
