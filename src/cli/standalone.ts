// The entry of the standalone binaries.
import { main } from './main';

void main(process.argv.slice(2));
