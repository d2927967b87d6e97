import { refuse } from './refusal';

export default class Ajv {
  constructor() {
    refuse('schema', 'the constraint jsonSchema');
  }
}
