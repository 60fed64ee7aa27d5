// The module that each thread loads.
import { runJob } from './job';

export = runJob;
