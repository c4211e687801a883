import { z } from 'zod';

// Must run before any schema is built: zod would otherwise try `eval`, which the content security policy reports.
z.config({ jitless: true });
