// npm run cli
import { buildIfStale, runBuiltCli } from './build.ts';

await buildIfStale();
await runBuiltCli(process.argv.slice(2));
