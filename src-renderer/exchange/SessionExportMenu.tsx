import { ExportMenu } from './ExportMenu.tsx';

export const SessionExportMenu = ({ sessionId }: { sessionId: number }) => (
  <ExportMenu label="Export session" subject="session" id={sessionId} />
);
