import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { missingInputs, modelOf } from '../../src-shared/sessions/sessions.ts';
import { pickedItemId } from '../library/drafts.ts';
import { Button } from '../ui/Button.tsx';
import { navigate } from '../ui/route.ts';
import { EditSessionButton } from './EditSessionButton.tsx';

/** The button that leads to the model, tool or material that a session lacks, or to their missing values. */
export function GiveSetting({ session, model = modelOf(session) }: { session: Session; model?: Model | null }) {
  if (!model) return <EditSessionButton session={session} />;
  const owners = missingInputs(model, session).map((key) => quantityOf(key).owner);
  const items = (['tool', 'material'] as const).filter((kind) => owners.includes(kind)).map((kind) => session[kind]);
  if (items.includes(null)) return <EditSessionButton session={session} />;
  const [item] = items;
  if (!item) return null;
  const edit = () => {
    pickedItemId.set(item.id);
    navigate('setup', `${item.kind}s`);
  };
  return <Button onPress={edit}>Edit the {item.kind}</Button>;
}
