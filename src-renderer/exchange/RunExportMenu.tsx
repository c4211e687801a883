import { ExportMenu } from './ExportMenu.tsx';

export const RunExportMenu = ({ runId }: { runId: number }) => <ExportMenu label="Export" subject="run" id={runId} />;
