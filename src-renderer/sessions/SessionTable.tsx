import './sessions.css';
import type { ReactNode } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatTime } from '../../src-shared/quantities/format.ts';
import { SimulatedBadge } from '../ui/feedback.tsx';
import { Name } from '../ui/readouts.tsx';

export function SessionTable({
  sessions,
  action,
}: {
  sessions: readonly Session[];
  action(session: Session): ReactNode;
}) {
  return (
    <table className="table session-table" aria-label="Sessions">
      <thead>
        <tr>
          <th>Session, tool and material</th>
          <th className="number">Started</th>
          <th>
            <span className="visually-hidden">Action</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {sessions.map((session) => (
          <tr key={session.id}>
            <th scope="row">
              <div className="row">
                <Name>{session.name}</Name>
                {session.simulated && <SimulatedBadge />}
              </div>
              <Name className="muted small">
                {[session.tool, session.material].flatMap((item) => item?.name ?? []).join(' · ')}
              </Name>
            </th>
            <td className="number muted">{formatTime(session.createdAt)}</td>
            <td className="number">{action(session)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
