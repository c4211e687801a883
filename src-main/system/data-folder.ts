import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where the database and the log live, for the window and the command line alike. */
export function dataFolder(): string {
  const { GRINDBENCH_HOME, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (GRINDBENCH_HOME) return GRINDBENCH_HOME;
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Grindbench');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Grindbench');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'grindbench');
}

export const defaultDatabasePath = (): string => join(dataFolder(), 'grindbench.sqlite');
