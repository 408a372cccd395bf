// `halfspin reduce` alone. Built apart, it loads as a few files rather than sixty.
import { addReduceCommands } from './commands/reduce.ts';
import { runCommands } from './run.ts';

await runCommands(addReduceCommands);
// Once all is written, there is no need to wait for the compiler's threads or to take the heap apart.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
