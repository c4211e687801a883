import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from '../src-main/cli/program.ts';
import { root } from './support/files.ts';

const PAGES = globSync(['README.md', 'docs/**/*.md'], { cwd: root });
const read = (file) => readFileSync(join(root, file), 'utf8');

const withoutQuotes = (command) => command.replace(/"[^"]*"|'[^']*'/g, 'Q').replace(/(^|\s)#.*/, '');
const unquoted = (pattern) => (command) => pattern.test(withoutQuotes(command));

/** What Windows PowerShell 5.1 refuses, or passes on changed. */
const TRAPS = {
  'no && or ||': unquoted(/&&|\|\|/),
  'quote a list with commas': unquoted(/\S,|,\S/),
  'quote --, or npm.ps1 drops it': unquoted(/\s--(\s|$)/),
  '> writes UTF-16, and < is refused': unquoted(/[<>]/),
  'set a variable as $env:NAME': unquoted(/^(export )?[A-Z_]+=|\$(?!env:)[A-Z{(]|%\w+%/),
  'quote ( ) { } ; & and a leading @': unquoted(/[(){};]|(?<!&)&(?!&)|\s@/),
  'a backslash does not continue a line': unquoted(/\\$/),
  'inner double quotes and empty arguments are dropped': (command) => /'[^']*"[^']*'|\\"|\s(""|'')(\s|$)/.test(command),
  'a $ in double quotes is expanded': (command) => /"[^"]*\$(?!env:)\w[^"]*"/.test(command),
  'Windows has no such program': unquoted(/(^|\| *)(bash|sh|sudo|grep|head|tail|jq|chmod)\s/),
};

const trapsIn = (command) => Object.keys(TRAPS).filter((trap) => TRAPS[trap](command));
const subcommands = program.commands.map((command) => command.name());
const COMMAND_START = new RegExp(
  `^(--\\w|[A-Z_]+=\\S+ \\w|(grindbench|npm|npx|bash|${subcommands.join('|')})(\\.cmd)? )`,
);
const NOT_FOR_WINDOWS = /\b(on|for) (Linux|macOS)\b|\(Linux/i;

/** The commands that a Windows user would type from this page. */
function commandsOf(page) {
  const blocks = [...page.matchAll(/^ *```(\w*)\n(.*?)^ *```/gms)].map(([, language, text]) => ({ language, text }));
  const inBlocks = blocks.flatMap(({ language, text }, index) => {
    if (!['sh', 'bash', 'powershell'].includes(language)) return [];
    const next = blocks[index + 1];
    const windowsForms = language !== 'powershell' && next?.language === 'powershell' ? next.text : '';
    const hasWindowsForm = (line) => windowsForms.includes(withoutQuotes(line).split(' ').slice(0, 3).join(' '));
    const lines = text.split('\n').map((line) => line.trim());
    return lines.filter((line) => line && !hasWindowsForm(line) && !NOT_FOR_WINDOWS.test(line));
  });
  const inText = page
    .replace(/^ *```.*?^ *```/gms, '')
    .split('\n')
    .filter((line) => !NOT_FOR_WINDOWS.test(line))
    .flatMap((line) => [...line.matchAll(/`([^`]+)`/g)].map(([, code]) => code))
    .filter((code) => COMMAND_START.test(code));
  return [...inBlocks, ...inText];
}

test.each([
  'npm ci && npm start',
  'grindbench record --channels Fx,Fy',
  'npm run bench -- live',
  'grindbench runs --json > runs.json',
  'SOAK_MINUTES=1 npm run bench',
  'grindbench import a.mat --sheet trial(3)',
  'grindbench record \\',
  `grindbench plan --at '{"feed": 4}'`,
  'grindbench import "$HOME/a.csv"',
  'grindbench runs | head -3',
])('%s is found on a page, and has a trap', (command) => {
  const page = `Run \`${command}\`.\n\n\`\`\`sh\n${command}\n\`\`\`\n`;
  expect(commandsOf(page).map((found) => trapsIn(found).length)).toEqual([1, 1]);
});

test.each(PAGES)('the commands in %s work in PowerShell 5.1', (file) => {
  const page = read(file);
  const commands = commandsOf(page);
  expect(commands.flatMap((command) => trapsIn(command).map((trap) => `${command}: ${trap}`))).toEqual([]);
  // By default, Windows refuses to run npm.ps1.
  if (commands.some((command) => /^np[mx] /.test(command))) expect(/npm\.cmd|#in-powershell/.test(page)).toBe(true);
});

const withoutCode = (page) => page.replace(/^ *```.*?^ *```/gms, '');

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  [...withoutCode(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

/** The relative links and images of a page, with their paths from the project's root. */
function linksOf(file) {
  const text = withoutCode(read(file)).replace(/`[^`\n]*`/g, '');
  return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    from: file,
    path: path ? join(dirname(file), path) : file,
    anchor,
  }));
}

test('every link, anchor and image of the docs exists', () => {
  const isBroken = ({ path, anchor }) =>
    !existsSync(join(root, path)) || (anchor !== undefined && !anchorsOf(read(path)).includes(anchor));
  expect(PAGES.flatMap(linksOf).filter(isBroken)).toEqual([]);
});

test('the README links to every page, and every image is shown', () => {
  const unlinked = (pattern, pages) => {
    const linked = pages.flatMap(linksOf).map(({ path }) => path);
    return globSync(pattern, { cwd: root }).filter((file) => !linked.includes(file));
  };
  expect(unlinked('docs/*.md', ['README.md'])).toEqual([]);
  expect(unlinked('docs/**/*.{png,svg}', PAGES)).toEqual([]);
});
