// Turns an input into one question for each key, in the form that the suite's own cases have.
import { basename } from 'node:path';
import { keysWithFunctions } from '../config/implementation.js';
import { type Family, groupIntoFamilies } from '../fuzz/inputs/families.js';
import { isJsonObject } from '../fuzz/inputs/json-spans.js';
import { partsOf, withPart } from '../fuzz/inputs/parts.js';
import type { Plan } from '../plan/plan.js';
import type { Case } from '../suite/case.js';
import { describeGiven } from '../suite/excerpt.js';
import { NO_BYTES } from '../support/bytes.js';
import { ConformError } from '../support/errors.js';
import { addTo } from '../support/maps.js';
import type { Input } from './input.js';

/** What is asked under one key, but for the input itself. */
export interface Form {
  model: Case;
  /** The case's file that holds the input, in a suite whose programs read files and not stdin. */
  path: string | undefined;
  /** Every input under this key is a JSON object that carries fields. */
  hasFields: boolean;
}

export interface Forms {
  asked: Form[];
  /** The keys that take only JSON objects, if the input is not one. */
  unfitKeys: string[];
}

/** `args` replace the arguments that the suite's cases usually have. */
export function formsFor(plan: Plan, input: Input, args: readonly string[] | undefined): Forms {
  const forms = plan.cases.length > 0 ? formsOfSuite(plan) : formsWithoutSuite(plan);
  for (const form of forms) {
    form.model = {
      ...form.model,
      id: input.file ?? 'stdin',
      inputName: input.file === undefined ? form.model.inputName : basename(input.file),
      args: args?.map((arg) => Buffer.from(arg)) ?? form.model.args,
      tags: plan.options.tags ?? [],
      expectation: { kind: 'reference' },
      timeout: undefined,
    };
  }
  if (isJsonObject(input.bytes)) return { asked: forms, unfitKeys: [] };

  const [takingText, takingFields] = [false, true].map((wanted) => forms.filter((form) => form.hasFields === wanted));
  if (takingText?.length && !plan.options.keys?.length) {
    return { asked: takingText, unfitKeys: (takingFields ?? []).map(({ model }) => model.key ?? '') };
  }
  if (!takingText?.length && plan.config.defaults.arguments) throw needsFields(forms, input);
  return { asked: forms, unfitKeys: [] };
}

export function questionFor({ model, path }: Form, input: Buffer): Case {
  return withPart(model, path, input);
}

function formsOfSuite(plan: Plan): Form[] {
  const byKey = new Map<string | undefined, Family[]>();
  for (const family of groupIntoFamilies(plan)) addTo(byKey, family.parents[0]?.key, family);
  return [...byKey.values()].map((families) => {
    const [{ parents, hasFields }] = families.sort((a, b) => b.parents.length - a.parents.length) as [Family];
    const model = mostUsual(parents);
    const path = partsOf(model)[0]?.path;
    // The model's other files would change the meaning of the one that is replaced.
    const files = path === undefined ? model.files : model.files.slice(0, 1);
    // A key that only some implementations know is not asked of the others.
    const named = families.flatMap((family) => family.parents.map(({ packages }) => packages));
    const packages = named.every((names) => names !== undefined) ? [...new Set(named.flat())] : undefined;
    return { model: { ...model, files, packages }, path, hasFields };
  });
}

/** The first case among those with the most common arguments and files. */
function mostUsual(cases: readonly Case[]): Case {
  const byShape = new Map<string, Case[]>();
  for (const testCase of cases) {
    const paths = partsOf(testCase).map(({ path }) => path);
    addTo(byShape, JSON.stringify([paths, testCase.args.map(String)]), testCase);
  }
  return [...byShape.values()].sort((a, b) => b.length - a.length)[0]?.[0] as Case;
}

function formsWithoutSuite({ config, options, implementations }: Plan): Form[] {
  const named = options.keys?.length ? options.keys : implementations.flatMap((one) => keysWithFunctions(one) ?? []);
  const keys = named.length > 0 ? [...new Set(named)] : [undefined];
  return keys.map((key) => ({
    model: {
      id: '',
      name: '',
      suite: '',
      file: config.file,
      line: 1,
      corpus: undefined,
      key,
      tags: [],
      packages: undefined,
      input: NO_BYTES,
      args: [],
      files: [],
      expectation: { kind: 'reference' },
      compare: config.compare,
      skip: undefined,
      timeout: undefined,
    },
    path: undefined,
    hasFields: implementations.some(({ call }) => call?.arguments),
  }));
}

function needsFields([form]: readonly Form[], { file }: Input): ConformError {
  const given = form && form.model.input.length > 0 ? describeGiven(form.model) : undefined;
  const fix = given ? `Write it like the suite's inputs, such as: ${given.json ?? given.input}` : 'Write it as one.';
  return new ConformError({ file, cause: 'this format takes a JSON object of fields, and the input is not one', fix });
}
