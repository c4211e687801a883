import './sessions.css';
import type { ReactNode } from 'react';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { formatTime } from '../../src-shared/quantities/format.ts';
import { SimulatedBadge } from '../ui/feedback.tsx';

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
                <span className="truncate" title={session.name}>
                  {session.name}
                </span>
                {session.simulated && <SimulatedBadge />}
              </div>
              <div className="muted small truncate">
                {[session.tool, session.material].flatMap((item) => item?.name ?? []).join(' · ')}
              </div>
            </th>
            <td className="number muted">{formatTime(session.createdAt)}</td>
            <td className="number">{action(session)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
