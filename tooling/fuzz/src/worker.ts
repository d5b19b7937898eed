import { serve } from './serve.js';
import { parse } from './targets.js';

serve(parse);
