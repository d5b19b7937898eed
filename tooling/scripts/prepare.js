// npm runs this after `npm install` in a clone, and before it packs the command for an install from git.
import { setUp } from './setup.js';

// pnpm runs it too, as part of the very set-up that it would start.
if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) setUp();
