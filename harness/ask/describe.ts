// What `ask` says, as sections that the terminal and Markdown each lay out. All text in them is printable.
import { isUtf8 } from 'node:buffer';
import { isFault } from '../execute/answer.js';
import { endOfOutput } from '../execute/process/output-excerpt.js';
import type { Participant } from '../fuzz/comparing/participants.js';
import { explainDiff, explainGiven, type Line, numbered, quoted } from '../report/wording/explain.js';
import { describeGiven, excerpt, jsonExcerpt } from '../suite/excerpt.js';
import { printable } from '../support/printable.js';
import { plural } from '../support/words.js';
import { type Asked, askVerdict, type KeyResult } from './ask.js';
import { type Group, isDisputed, type Member } from './groups.js';

export interface KeySection {
  /** Keys whose answers are all the same share a section. A suite with no keys gives none. */
  keys: string[];
  /** The arguments and files that went with the input. */
  given: Line[];
  groups: GroupSection[];
}

export interface GroupSection {
  kind: 'accepted' | 'refused' | 'broke';
  /** Such as "3 refuse it". It holds none of the user's text. */
  heading: string;
  members: { name: string; version: string }[];
  lines: Line[];
}

export interface Description {
  /** What there is to say of the input beside its content. These hold none of the user's text either. */
  inputNotes: string[];
  sections: KeySection[];
  /** The keys that have no section, since all implementations agree under them. */
  agreedKeys: string[];
  notAsked: string[];
  conclusion: string;
}

const SHRINKING_NOTES = {
  done: undefined,
  unfinished: 'not fully shrunk; --shrink-time allows more time',
  'nothing-differs': 'not shrunk, since nothing differs',
};

export function describeAsked(asked: Asked, original: Buffer, unfitKeys: readonly string[]): Description {
  const { input, shrinking, participants } = asked;
  const answered = asked.keys.filter(({ groups }) => groups.length > 0);
  // With one implementation or one key, the answer itself is what the user came for.
  const showsAll = answered.length === 1 || participants.length === 1;
  const sections = new Map<string, KeySection>();
  for (const result of answered.filter((one) => showsAll || isDisputed(one))) {
    const section = describeKey(result, participants);
    const content = JSON.stringify([section.given, section.groups]);
    sections.set(content, { ...section, keys: [...(sections.get(content)?.keys ?? []), ...section.keys] });
  }
  const inputNotes = [
    plural(input.length, 'byte'),
    input.equals(original) ? undefined : `shrunk from ${plural(original.length, 'byte')}`,
    shrinking && SHRINKING_NOTES[shrinking],
    isUtf8(input) ? undefined : 'not UTF-8',
  ];
  const reasons = asked.keys.flatMap(({ notAsked }) => notAsked.map(({ reason }) => reason));
  const unfit = unfitKeys.map((key) => `the key ${key} takes only JSON objects`);
  return {
    inputNotes: inputNotes.filter((note) => note !== undefined),
    sections: [...sections.values()],
    agreedKeys: showsAll
      ? []
      : answered.filter((one) => !isDisputed(one)).map(({ question }) => printable(question.key ?? '(no key)')),
    notAsked: [...new Set([...unfit, ...reasons])].map(printable),
    conclusion: conclude(asked),
  };
}

function describeKey({ question, form, groups }: KeyResult, participants: readonly Participant[]): KeySection {
  const { args, files = [] } = describeGiven(question);
  const given = explainGiven({ input: '', args, files: files.filter(({ path }) => path !== form.path) });
  const place: Line[] =
    form.path === undefined ? [] : [{ role: 'heading', text: printable(`the input is the file ${form.path}`) }];
  const first = groups.find(({ members }) => members[0].answer.kind === 'ok');
  return {
    keys: question.key === undefined ? [] : [printable(question.key)],
    given: [...place, ...(question.args.length > 0 || files.some(({ path }) => path !== form.path) ? given : [])],
    groups: groups.map((group) => ({
      ...describeGroup(group, group === first),
      members: group.members.map(({ participant }) => describeMember(participant, participants)),
    })),
  };
}

function describeGroup({ members, difference }: Group, isFirstAnswer: boolean): Omit<GroupSection, 'members'> {
  const [{ answer }] = members;
  const count = (one: string, many: string): string =>
    `${plural(members.length, 'implementation')} ${members.length === 1 ? one : many}`;
  if (isFault(answer)) {
    const stderr = answer.stderr ? quoted('stderr', answer.stderr) : [];
    const lines: Line[] = [{ role: 'plain', text: printable(answer.message) }, ...stderr];
    return { kind: 'broke', heading: `${count('gives', 'give')} no answer`, lines };
  }
  if (answer.kind === 'reject') {
    return { kind: 'refused', heading: `${count('refuses', 'refuse')} it`, lines: members.flatMap(refusalLines) };
  }
  const lines: Line[] = answer.unprintable ? [{ role: 'plain', text: answer.unprintable }] : [];
  const hasNothingToShow = answer.unprintable && answer.bytes.length === 0;
  if (!hasNothingToShow) lines.push(...numbered('answer', jsonExcerpt(answer.bytes) ?? excerpt(answer.bytes)));
  if (difference) {
    const text = printable(difference.message ?? '');
    lines.push({ role: 'plain', text }, ...explainDiff(difference.diff ?? [], '- first answer, + this one'));
  }
  return { kind: 'accepted', heading: `${count('gives', 'give')} ${isFirstAnswer ? 'this' : 'another'} answer`, lines };
}

function refusalLines({ participant, answer }: Member): Line[] {
  const message = isFault(answer) ? '' : endOfOutput(answer.bytes);
  return message === '' ? [] : quoted(`${participant.name} says`, message);
}

/** Two versions of a format may rightly give different answers, so the tags that not all share are shown. */
function describeMember(participant: Participant, all: readonly Participant[]): GroupSection['members'][number] {
  const tagsOf = ({ implementation }: Participant): string[] => implementation.testedOn.map(({ tag }) => tag);
  const ownTags = tagsOf(participant).filter((tag) => !all.every((other) => tagsOf(other).includes(tag)));
  const version = [participant.driver?.version, ...ownTags.map((tag) => `for ${tag}`)].filter(Boolean).join(', ');
  return { name: printable(participant.name), version: printable(version) };
}

function conclude(asked: Asked): string {
  const { keys } = asked;
  const verdict = askVerdict(asked);
  const members = keys.flatMap(({ groups }) => groups.flatMap((group) => group.members));
  const count = new Set(members.map(({ participant }) => participant)).size;
  if (verdict === 'untrusted') return 'Nothing could be asked.';
  if (verdict === 'passed') {
    const wereCompared = keys.some(({ groups }) => (groups[0]?.members.length ?? 0) > 1);
    return wereCompared ? `The ${count} implementations agree.` : 'There was no second answer to compare with.';
  }
  const differing = keys.filter(({ groups }) => groups.length > 1).length;
  if (differing === 0) return 'Not every implementation gave an answer.';
  return `The implementations differ${keys.length > 1 ? ` under ${differing} of ${keys.length} keys` : ''}.`;
}
